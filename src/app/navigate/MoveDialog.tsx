import type { Remark } from '../../engine/references/rename.ts'
import { Modal } from '../controls/Modal.tsx'
import { Doubts } from './Doubts.tsx'
import { closeNavigationDialog } from './navigation.ts'

export default function MoveDialog({ doubts, proceed }: { doubts: Remark[]; proceed(): void }) {
  return (
    <Modal title="The new path may break something" className="rename" onClose={closeNavigationDialog}>
      <Doubts doubts={doubts} />
      <div className="modal-footer">
        <span className="spacer" />
        <button className="button" onClick={closeNavigationDialog}>
          Cancel
        </button>
        <button className="button primary" onClick={() => (closeNavigationDialog(), proceed())}>
          Go ahead
        </button>
      </div>
    </Modal>
  )
}
