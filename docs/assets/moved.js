// Takes a reader on to a section that has moved to another page.
(() => {
  function follow() {
    const link = document.getElementById(location.hash.slice(1));
    if (link?.matches(".bp-moved")) location.replace(link.href);
  }

  follow();
  addEventListener("hashchange", follow);
})();
