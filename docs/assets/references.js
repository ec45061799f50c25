// Shows the formula behind a reference such as (8), on hover and on focus.
(() => {
  let shown;
  let leaving;

  function hide() {
    if (shown) shown.hidden = true;
    shown = undefined;
  }

  function show(link) {
    hide();
    shown = document.getElementById(link.getAttribute("aria-describedby"));
    shown.hidden = false;
    const [from, tip] = [link.getBoundingClientRect(), shown.getBoundingClientRect()];
    const widest = document.documentElement.clientWidth - tip.width - 8;
    const below = from.bottom + 6;
    shown.style.left = `${Math.max(8, Math.min(widest, from.left - tip.width / 2))}px`;
    shown.style.top = `${below + tip.height < innerHeight ? below : from.top - tip.height - 6}px`;
    shown.link = link;
  }

  function meet({ target }) {
    const link = target.closest(".bp-ref");
    clearTimeout(leaving);
    if (link) show(link);
    // The pointer may cross over to the formula, to scroll or to select it.
    else if (!shown?.contains(target)) leaving = setTimeout(hide, 200);
  }

  document.addEventListener("mouseover", meet);
  document.addEventListener("focusin", meet);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  document.addEventListener("click", ({ target }) => target.closest(".bp-ref") && hide());
  addEventListener("scroll", () => shown && show(shown.link), { passive: true });
})();
