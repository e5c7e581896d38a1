// A table or a formula that has to scroll must be within the keyboard's reach. One that fits should not be a tab stop.
const SCROLLERS = "[data-scrolls], .katex-display, .sl-markdown-content table:not(.not-content *)";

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
