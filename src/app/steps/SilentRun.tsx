// What a template did, where it prints nothing: the variables that it ends with, and what it put in the response.
import type { HttpResponse } from '../../engine/result/result.ts'
import { ResponseView } from '../visitor/ResponseView.tsx'
import './steps.css'
import { StepVariables } from './StepState.tsx'
import { useRecording } from './use-recording.ts'

const hasEffect = ({ status, permissions = [], setCookies, email }: HttpResponse): boolean =>
  status !== 200 || permissions.length > 0 || setCookies.length > 0 || email !== undefined

export default function SilentRun({ response }: { response?: HttpResponse }) {
  const { recording, described, result } = useRecording({ atEnd: true })
  const details = recording?.steps.length ? described?.details : undefined
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls
    <div className="scroll steps silent-run" data-testid="silent-run" tabIndex={0}>
      <p className="hint">The template ran, and prints nothing.</p>
      {details && details.scopes.length > 0 && <StepVariables details={details} madeUp={result?.madeUp?.variables} />}
      {response && hasEffect(response) && <ResponseView response={response} />}
    </div>
  )
}
