import { useEffect, useRef, useState, type DragEvent } from 'react'
import { folderOf } from '../../navigate/listed-files.ts'
import { isFolder } from '../file-verbs.ts'
import { fold, moveInto, parentOf } from './tree-state.ts'

/** A closed folder opens once something has been held over it for this long. */
const holdMs = 700

/** Moving by dragging. `target` is the folder that a drop would go to. */
export function useDragging() {
  const dragged = useRef<string>(undefined)
  const [target, setTarget] = useState<string>()
  useEffect(() => {
    const timer = target ? setTimeout(() => fold([target], true), holdMs) : undefined
    return () => clearTimeout(timer)
  }, [target])

  function end() {
    dragged.current = undefined
    setTarget(undefined)
  }

  /** For a row, or with an empty id for the room under the rows. */
  const dropProps = (id: string) => ({
    onDragOver(event: DragEvent) {
      const [from, folder] = [dragged.current, folderOf(id)]
      if (from === undefined) return
      event.stopPropagation()
      const isMove = folder !== parentOf(from) && !(isFolder(from) && folder.startsWith(from))
      if (isMove) event.preventDefault()
      setTarget(isMove ? folder : undefined)
    },
    onDrop(event: DragEvent) {
      event.preventDefault()
      event.stopPropagation()
      if (dragged.current !== undefined) void moveInto(dragged.current, folderOf(id))
      end()
    },
  })

  const dragProps = (id: string) => ({
    draggable: true,
    onDragStart({ dataTransfer }: DragEvent) {
      dragged.current = id
      dataTransfer.effectAllowed = 'move'
      dataTransfer.setData('application/x-pipette-path', id)
    },
    onDragEnd: end,
  })

  return { target, dropProps, dragProps }
}
