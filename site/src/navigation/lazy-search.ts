// Starlight fetches Pagefind's interface on every page, and it is nearly as large as the calculator.
// The build puts this in its place, which waits until the search is first opened.

export class PagefindUI {
  constructor(options: { element: string }) {
    const dialog = document.querySelector(options.element)?.closest("dialog");
    if (!dialog) return;
    const observer = new MutationObserver(load);
    async function load(): Promise<void> {
      observer.disconnect();
      // @ts-expect-error The package has no types.
      const pagefind = await import("@pagefind/default-ui/npm_dist/mjs/ui-core.mjs");
      new pagefind.PagefindUI(options);
      dialog?.querySelector("input")?.focus();
    }
    if (dialog.open) load();
    else observer.observe(dialog, { attributeFilter: ["open"] });
  }
}
