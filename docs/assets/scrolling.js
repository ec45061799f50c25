// Lets the keyboard reach whatever scrolls sideways. Material does so only for code,
// and only where there is a mouse. We wait for the load so as to have the last word.
addEventListener("load", () => {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
      else target.removeAttribute("tabindex");
    }
  });
  const boxes = "article :is(pre > code, .md-typeset__scrollwrap, .bp-formula > div)";
  for (const box of document.querySelectorAll(boxes)) observer.observe(box);
});
