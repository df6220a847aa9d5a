import { contextFile } from '../../engine/workspace/files.ts'
import { Pane } from '../controls/Pane.tsx'
import { FileEditor } from '../editor/FileEditor.tsx'

export const ContextPane = () => (
  <Pane id="context" label="Context" header={<h2>{contextFile}</h2>}>
    <FileEditor path={contextFile} testId="editor-context" />
  </Pane>
)
