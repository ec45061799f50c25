// Runs in Material's search worker, ahead of its code, so that a flag can be found. To
// lunr a leading dash means "without", and two of them are a syntax error.
(() => {
  const [SETUP, QUERY] = [0, 2];
  const FLAG = /^(--[a-z][a-z-]*|-[a-z])(=.*)?$/i;

  // A flag is indexed whole. Like any word with a hyphen, it is also indexed in parts.
  function splitAtHyphens(token) {
    const parts = token.toString().split("-").filter(Boolean);
    const words = FLAG.test(token) ? [token.toString(), ...parts] : parts;
    return words.map((word) => token.clone(() => word));
  }

  function terms(word) {
    const flag = FLAG.exec(word)?.[1];
    // Material parses the query twice, and each time takes off one level of escapes.
    // It lets a term match any longer one, unless the term has a boost.
    if (flag) {
      const escaped = flag.replaceAll("-", "\\\\\\-");
      return flag.startsWith("--") ? `${escaped}^100 ${escaped}` : `${escaped}^100`;
    }
    const number = /^\(?(\d+|ii+|iv)\)?$/.exec(word)?.[1];
    if (number) return `${number}^1`;
    return word.replace(/^([a-z]{2,}[^isu])s$/i, "$1"); // a plural finds its singular
  }

  // Otherwise "to" would match "total", and "a" half of the site.
  function rewritten(query) {
    const words = query.trim().split(/\s+/);
    const telling = words.filter((word) => lunr.stopWordFilter(word.toLowerCase()));
    return (telling.length ? telling : words).map(terms).join(" ");
  }

  addEventListener("message", ({ data: message }) => {
    if (message.type === SETUP) {
      // The one step of the pipeline that mkdocs.yml can name, and that we do not need.
      lunr.Pipeline.registerFunction(splitAtHyphens, "splitAtHyphens");
      lunr.trimmer = splitAtHyphens;
    }
    if (message.type === QUERY) message.data = rewritten(message.data);
  });
})();
