import { download } from "../export/download.ts";

/** Chromium sends a link's download past the service worker, so it would fail with no network. A fetch does not. */
export async function downloadByFetch(event: MouseEvent): Promise<void> {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[download][href^="/"]');
  if (!link || !navigator.serviceWorker?.controller) return;
  event.preventDefault();
  const response = await fetch(link.href).catch(() => undefined);
  if (response?.ok) download(link.pathname.replace(/.*\//, ""), await response.blob());
  else location.assign(link.href);
}
