import type { AstroIntegration } from "astro";

/** Where `npm run dev` serves the Worker. */
const WORKER = "http://127.0.0.1:8788";

/** In development, passes `/api` on to the Worker, so that the pages find it at their own origin. */
export function devApi(): AstroIntegration {
  return {
    name: "dev-api",
    hooks: {
      "astro:config:setup": ({ command, updateConfig }) => {
        // Astro would refuse the API's paths, which have no trailing slash, before the proxy saw them.
        if (command === "dev")
          updateConfig({ trailingSlash: "ignore", vite: { server: { proxy: { "/api": WORKER } } } });
      },
    },
  };
}
