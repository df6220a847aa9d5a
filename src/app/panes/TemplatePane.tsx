import { Pane } from '../controls/Pane.tsx'
import { FileEditor } from '../editor/FileEditor.tsx'
import { newFileName } from '../files/file-verbs.ts'
import { FileTabs } from '../files/FileTabs.tsx'
import { useStore } from '../state/store.ts'

export function TemplatePane() {
  const path = useStore((state) => state.templateFile)
  const suggestion = useStore(newFileName)
  return (
    <Pane
      id="template"
      label="Template"
      header={<FileTabs pane="template" selected={path} folder="" suggestion={suggestion} />}
    >
      <FileEditor path={path} testId="editor-template" />
    </Pane>
  )
}
