import { Check, Copy } from 'lucide-react'
import { useState } from 'react'
import { copyText } from './clipboard.ts'

export function CopyButton({ text, label }: { text: string; label: string }) {
  const [copied, setCopied] = useState<string>()
  return (
    <button className="button" onClick={async () => setCopied((await copyText(text)) ? text : undefined)}>
      {copied === text ? <Check className="ok" /> : <Copy />} {copied === text ? 'Copied' : label}
    </button>
  )
}
