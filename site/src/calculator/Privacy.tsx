import type { JSX } from "preact";

export function Privacy(): JSX.Element {
  return (
    <p class="hint">
      Your data go to this site's server to be calculated, and are not kept there. This tab remembers them
      until you close it.
      <noscript> Changing the example needs JavaScript.</noscript>
    </p>
  );
}
