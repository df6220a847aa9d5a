// Where Redshift's sizes decide a value: the bytes of a VARCHAR, and the places of a quotient.
import { run } from '../../lower/forms.ts'
import type { Form, Warehouse } from '../../lower/warehouse.ts'
import { utf8Of } from '../../runtime/text.ts'
import { scaleOf } from '../../typing/typed.ts'
import { afterCast as afterPostgresCast } from '../postgres/postgres.ts'

function withinBytes(text: string, size: number): string {
  let used = 0
  return Array.from(text)
    .filter((character) => (used += utf8Of(character).length) <= size)
    .join('')
}

export const afterCast: NonNullable<Warehouse['afterCast']> = (services, value, name, sizes, ...rest) => {
  const [cut, [size]] = [afterPostgresCast(services, value, name, sizes, ...rest), sizes]
  if (cut.type.kind !== 'text' || !size) return cut
  const call = { services, name: `bytes ${size}`, args: [cut], result: cut.type, range: cut.range, safe: false }
  return run(call, (text: string) => withinBytes(text, size))
}

/**
 * A quotient has its dividend's places, one more, and one for each whole digit of the divisor's type, or at least four.
 * That is few only where the divisor is written out, as in `seconds / 60.0`.
 */
export const warningOfPlaces = (own: Form): Form => ({
  ...own,
  lower(call) {
    const { services, args, result, range } = call
    const [scale, divisor] = [scaleOf(args[0]!.type), args[1]!.constant]
    if (result.kind !== 'decimal' || scale === undefined || !divisor || !scaleOf(args[1]!.type)) return own.lower(call)
    const places = Math.max(4, scale + String(Math.trunc(Math.abs(Number(divisor)))).length + 1)
    if (!Number.isInteger(10 ** (places - scale) / Number(divisor)))
      services.warn(
        'inexact',
        `Redshift keeps only ${places} places of this quotient, and Pipette keeps more. Cast to FLOAT to keep them all.`,
        range,
      )
    return own.lower(call)
  },
})
