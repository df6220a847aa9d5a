/** Asks for files from the user's disk. */
export function pickFiles(accept: string, multiple = false): Promise<{ name: string; bytes: Uint8Array }[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple })
  return new Promise((resolve) => {
    const read = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })
    input.addEventListener('change', () => resolve(Promise.all([...(input.files ?? [])].map(read))))
    input.addEventListener('cancel', () => resolve([]))
    input.click()
  })
}
