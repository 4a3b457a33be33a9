type Child = Node | string | undefined | false;

/** Strings become text nodes. Nothing in the page is ever parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML" | "style">> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== undefined && child !== false));
  return made;
}

export function span(className: string, text: string): HTMLSpanElement {
  return element("span", { className }, text);
}

export function button(className: string, onclick: () => void, ...children: readonly Child[]): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, ...children);
}

/** What a pane says in place of its content. */
export function notice(title: string, text?: string): HTMLElement {
  return element("div", { className: "notice" }, element("strong", {}, title), text && element("p", {}, text));
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Kind;
}

export function setPixels(target: HTMLElement, sizes: Readonly<Record<string, number>>): void {
  for (const [property, size] of Object.entries(sizes)) target.style.setProperty(property, `${size}px`);
}

/** A group of radio buttons. */
export class Choice<Value extends string> {
  private readonly inputs: readonly HTMLInputElement[];

  constructor(
    readonly group: HTMLElement,
    onChange: (value: Value) => void,
  ) {
    this.inputs = [...group.querySelectorAll("input")];
    for (const input of this.inputs) input.onchange = () => onChange(input.value as Value);
  }

  show(value: Value, unavailable: readonly Value[] = []): void {
    for (const input of this.inputs) {
      input.checked = input.value === value;
      input.disabled = unavailable.includes(input.value as Value);
    }
  }
}
