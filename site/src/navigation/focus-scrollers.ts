// A table, formula or block of code that scrolls must be within the keyboard's reach. One that fits should not be a tab stop.
const SCROLLERS =
  "[data-scrolls], .katex-display, .expressive-code pre, .sl-markdown-content table:not(.not-content *)";

let due = false;

function review(): void {
  due = false;
  for (const element of document.querySelectorAll<HTMLElement>(SCROLLERS)) {
    const scrolls = element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight;
    if (scrolls) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  }
}

function reviewSoon(): void {
  if (!due) requestAnimationFrame(review);
  due = true;
}

new ResizeObserver(reviewSoon).observe(document.body);
new MutationObserver(reviewSoon).observe(document.body, {
  childList: true,
  characterData: true,
  subtree: true,
});
document.fonts.addEventListener("loadingdone", reviewSoon);

// Expressive Code makes each block that scrolls a landmark with no name, and a screen reader cannot tell those apart.
const landmarks = new MutationObserver((changes) => {
  for (const { target } of changes) (target as Element).removeAttribute("role");
});
for (const block of document.querySelectorAll(".expressive-code pre")) {
  block.removeAttribute("role");
  landmarks.observe(block, { attributeFilter: ["role"] });
}
