/** Says whether it worked. Plain HTTP has no Clipboard API, so the older command stands by. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    const supply = (event: ClipboardEvent) => {
      event.clipboardData?.setData('text/plain', text)
      event.preventDefault()
    }
    document.addEventListener('copy', supply)
    const copied = document.execCommand('copy')
    document.removeEventListener('copy', supply)
    return copied
  }
}
