import { X } from 'lucide-react'
import { IconButton } from './controls/IconButton.tsx'
import { notify, useStore } from './store.ts'

export function NoticeBar() {
  const notice = useStore((state) => state.notice)
  if (!notice) return null
  const { tone, text, action, undoes } = notice
  function act() {
    notify(undoes?.earlier)
    action?.run()
  }
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <span>{text}</span>
      {action && (
        <button className="button" onClick={act}>
          {action.label}
        </button>
      )}
      <IconButton label="Dismiss" onClick={() => notify(undefined)}>
        <X />
      </IconButton>
    </div>
  )
}
