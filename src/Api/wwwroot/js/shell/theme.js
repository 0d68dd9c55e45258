// @ts-check
import { h } from '../ui/dom.js';

const ITEM = 'spreaddesk.theme';
const system = matchMedia('(prefers-color-scheme: dark)');

/** Switches between light and dark. The page follows the system until the user chooses the other. */
export function themeButton() {
  const preferred = () => (system.matches ? 'dark' : 'light');
  const current = () => localStorage.getItem(ITEM) ?? preferred();
  const other = () => (current() === 'dark' ? 'light' : 'dark');
  const button = h('button', {
    type: 'button',
    class: 'quiet',
    click() {
      if (other() === preferred()) localStorage.removeItem(ITEM);
      else localStorage.setItem(ITEM, other());
      apply();
    },
  });

  function apply() {
    document.documentElement.style.colorScheme = current();
    button.textContent = other() === 'dark' ? 'Dark' : 'Light';
    button.ariaLabel = `${button.textContent} theme`;
    dispatchEvent(new Event('themechange'));
  }

  system.addEventListener('change', apply);
  apply();
  return button;
}
