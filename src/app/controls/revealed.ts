/** A ref that scrolls its element into view, no further than it must. */
export const revealed = (element: HTMLElement | null) =>
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
