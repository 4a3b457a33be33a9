import { byId } from "./dom.ts";

/** The page follows the system's light or dark mode until its button is pressed. */
export function offerThemes(): void {
  const toggle = byId("theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  toggle.ariaPressed = String(system.matches);
  system.onchange = () => {
    toggle.ariaPressed = String(system.matches);
    document.documentElement.style.colorScheme = "";
  };
  toggle.onclick = () => {
    const isDark = toggle.ariaPressed !== "true";
    toggle.ariaPressed = String(isDark);
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  };
}
