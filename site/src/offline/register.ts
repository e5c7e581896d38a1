// Runs on every page of the built site.
import { downloadByFetch } from "./downloads.ts";

addEventListener("click", downloadByFetch);

async function register(container: ServiceWorkerContainer): Promise<void> {
  const markReady = (): unknown => document.documentElement.toggleAttribute("data-offline-ready", true);
  if (container.controller) markReady();
  container.addEventListener("controllerchange", markReady);

  const registration = await container.register("/service-worker.js");
  async function offerUpdate(): Promise<void> {
    if (registration.waiting && registration.active)
      (await import("./update-notice.ts")).showUpdateNotice(registration);
  }
  const watch = (): void => registration.installing?.addEventListener("statechange", offerUpdate);
  registration.addEventListener("updatefound", watch);
  watch();
  await offerUpdate();
}

// It waits for the page's own files. A browser that has no service workers, or refuses them, still gets the whole site online.
addEventListener("load", () => register(navigator.serviceWorker).catch(() => undefined));
