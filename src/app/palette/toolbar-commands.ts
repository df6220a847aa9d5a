// The controls of a toolbar are commands too, so that no button needs a second declaration. A toolbar is marked
// data-commands="Area". A control's own data-command replaces its title, or if empty keeps it out of the palette.
import type { Command } from '../commands/registry.ts'

const controls = '[data-command], [data-commands] :is(button, select, input[type=checkbox])'

const labelOf = (element: Element): string =>
  (
    element.getAttribute('aria-label') ??
    ((element.closest('label') ?? element).textContent.trim() ||
      element.querySelector('[aria-label]')?.getAttribute('aria-label')) ??
    ''
  ).replace(/\s+/g, ' ')

const isUsable = (control: HTMLElement): boolean =>
  control.dataset.command !== '' && control.getClientRects().length > 0 && !control.matches(':disabled')

function choicesOf(select: HTMLSelectElement, title: string): Omit<Command, 'id'>[] {
  return [...select.options]
    .filter(({ disabled, text }) => !disabled && !text.endsWith('…'))
    .map(({ text, value, selected }) => ({
      title: text.startsWith(`${title} `) ? text : `${title}: ${text}`,
      isOn: () => selected,
      run() {
        select.value = value
        select.dispatchEvent(new Event('change', { bubbles: true }))
      },
    }))
}

function commandsOf(control: HTMLElement): Omit<Command, 'id'>[] {
  const area = control.closest<HTMLElement>('[data-commands]')?.dataset.commands
  const label = labelOf(control)
  if (control instanceof HTMLSelectElement) return choicesOf(control, control.dataset.command ?? label)
  const title = control.dataset.command ?? `${area}: ${control.role === 'tab' ? `Show ${label}` : label}`
  const isOn = () => control.matches(':checked, [aria-pressed=true], [aria-selected=true], [aria-expanded=true]')
  return [{ title, isOn, run: () => control.click() }]
}

export const toolbarCommands = (): Command[] =>
  [...document.querySelectorAll<HTMLElement>(controls)]
    .filter(isUsable)
    .flatMap(commandsOf)
    .map((command) => ({ ...command, id: command.title }))
