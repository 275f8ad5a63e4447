/** Markup that is safe to put in a page. Anything else is escaped on its way in. */
export class Html {
  readonly markup: string;

  /** Only for markup that the program made, never for a user's text. */
  constructor(markup: string) {
    this.markup = markup;
  }
}

type Content = Html | string | number | null | undefined | false | readonly Content[];

/** A template whose values are escaped, unless they are `Html` already. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(strings.reduce((all, part, i) => all + render(values[i - 1]) + part));
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === null || content === undefined || content === false) return "";
  // XML has no way to write a control character.
  return String(content).replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, " ").replace(
    /[&<>"']/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
}
