import { useEffect, useState } from "preact/hooks";

/** Where `npm start` serves. The build cannot know where the site will be hosted. */
const LOCAL_ORIGIN = "http://127.0.0.1:8787";

export function useOrigin(): string {
  const [origin, setOrigin] = useState(LOCAL_ORIGIN);
  useEffect(() => setOrigin(location.origin), []);
  return origin;
}
