// Which reading a column gets. Where a file leaves that open, the column stays as it is and the user is asked.
import { excerpt } from '../../../base/diagnostics.ts'
import { formOf, typeOf, type Reading } from '../../../base/table-options.ts'
import { monthNames } from '../../../time/time.ts'
import { compactDate } from '../cells/dates.ts'
import { bareNumeral, isMissing, readers } from '../cells/readers.ts'
import type { ColumnSurvey, Witness } from './survey.ts'

export interface Verdict {
  reading: Reading
  doubt?: {
    severity: 'warning' | 'info'
    /** Follows `The column "name"`. */
    message: string
    at: number
    answers: [title: string, reading: Reading][]
  }
}

/** What the file as a whole says about a column's spelling. */
interface Evidence {
  separator: string | undefined
  /** The spellings that its other columns leave no doubt about. */
  forms: Set<string>
}

const keepText: [string, Reading] = ['Keep as text', 'TEXT']
const spellingOf = (reading: Reading): string => formOf(reading) ?? 'decimal-point'
const isNumber = (reading: Reading): boolean => /^(INTEGER|REAL)/.test(reading)

/** The first reading that fits, and one in another spelling that fits too and reads `witness` otherwise. */
function contenders({ fitting, punctuated, reversible }: ColumnSurvey) {
  const [first = 'TEXT'] = fitting
  const witness = isNumber(first) ? punctuated : formOf(first) ? reversible : undefined
  const rival = witness && fitting.find((other) => formOf(other) !== formOf(first))
  return { first, rival, witness }
}

export function evidenceOf(surveys: ColumnSurvey[], separator: string | undefined): Evidence {
  const forms = surveys
    .map(contenders)
    .flatMap(({ first, rival, witness }) => (witness && !rival ? [spellingOf(first)] : []))
  return { separator, forms: new Set(forms) }
}

/** Two dates in digits look much alike, and "3 April" and "4 March" do not. */
const inWords = (meaning: unknown): string =>
  String(meaning).replace(
    /^\d{4}-(\d\d)-(\d\d).*/,
    (_, month, day) => `${Number(day)} ${monthNames[Number(month) - 1]}`,
  )

function ambiguous(witness: Witness, readings: Reading[], { forms }: Evidence): Verdict {
  const meanings = readings.map((reading) => readers[reading](witness.text))
  const answers = readings.map((reading, index): [string, Reading] => [`Read as ${inWords(meanings[index])}`, reading])
  const [backed, alsoBacked] = readings.filter((reading) => forms.has(spellingOf(reading)))
  const { text, at } = witness
  if (!backed || alsoBacked) {
    const message = `is ambiguous, so it is read as text: "${text}" could be ${meanings.join(' or ')}. Choose which.`
    return { reading: 'TEXT', doubt: { severity: 'warning', message, at, answers } }
  }
  const message = `is read as the file's other columns are, so "${text}" is ${readers[backed](text)}.`
  return { reading: backed, doubt: { severity: 'info', message, at, answers } }
}

function offer(reading: Reading, message: string, { at }: Witness, ...answers: [string, Reading][]): Verdict {
  return { reading, doubt: { severity: 'info', message, at, answers } }
}

const dateName =
  /date|day|datum|fecha|birth|expir|(_at|_on|ed|due|since|until)$|(^|_)(dob|born|start|end|when|deadline)(_|$)/
const quantityName =
  /(^|_)(id|no|num|zip|plz|qty|sum|pay)(_|$)|code|number|postal|sku|price|cost|amount|total|salary|income|revenue|sales|count|quantity|population|mile/

/** Under any other name, only serial numbers of the years 2010 to 2035 that are not all round suggest dates. */
function mayBeSerials(name: string, survey: ColumnSurvey): boolean {
  if (!survey.every((text) => /^[2-6]\d{4}([.,]\d+)?$/.test(text))) return false
  const isRecent = survey.every((text) => Number.parseInt(text) >= 40_179 && Number.parseInt(text) <= 49_674)
  return dateName.test(name) || (isRecent && !quantityName.test(name) && survey.some((text) => !text.endsWith('0')))
}

/** For numbers that may be dates: a spreadsheet's count of days, or 20260314. */
function dateOffer(name: string, survey: ColumnSurvey, numbers: Reading): Verdict | undefined {
  const [cell] = survey.sample as [Witness]
  const isSerial = mayBeSerials(name, survey)
  const dates = isSerial ? (typeOf(numbers) === 'REAL' ? 'DATETIME serial' : 'DATE serial') : 'DATE'
  const meant = isSerial
    ? readers[dates](cell.text)
    : dateName.test(name) && survey.every(compactDate) && compactDate(cell.text)
  if (!meant) return undefined
  const message = `is read as numbers, but "${cell.text}" could be the date ${meant}.`
  return offer(numbers, message, cell, ['Read as dates', dates], ['Keep as numbers', numbers])
}

function numberVerdict(name: string, survey: ColumnSurvey, evidence: Evidence): Verdict {
  const { first, rival, witness } = contenders(survey)
  const { separator, forms } = evidence
  const isCode = /(^|_)(phone|telephone|tel|mobile|fax|zip|postcode|code|id|sku)(_|$)/.test(name)
  const isVersion = /(^|_)(versions?|ver|release)(_|$)/.test(name) && survey.some((text) => /\.\d+0$/.test(text))
  const isAddress = survey.every((text) => /^((25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(25[0-5]|2[0-4]\d|1?\d?\d)$/.test(text))
  const isCallingCode = /(^|_)(dial\w*|calling|prefix|whatsapp|idd|isd)(_|$)/.test(name)
  const isPhone =
    ((isCode || isCallingCode) && survey.some((text) => /^\+|\s/.test(text))) ||
    (survey.some((text) => text[0] === '+') && survey.every((text) => /^\+?(\d ?){8,}$/.test(text)))
  if (isVersion || isAddress || isPhone) return { reading: 'TEXT' }
  if (witness && rival) {
    // Files with semicolons come from places where 1.200 may well be a thousand and two hundred.
    const isUsual = separator === ',' || (separator !== ';' && witness.text.includes('.'))
    if (!isUsual || forms.has('decimal-comma')) return ambiguous(witness, [first, rival], evidence)
    if (witness.text.includes('.') && !forms.has('decimal-point')) {
      const [usual, other] = [first, rival].map((reading) => readers[reading](witness.text))
      const message = `is read with a decimal point, so "${witness.text}" is ${usual} and not ${other}.`
      return offer(first, message, witness, ['That is right', first], [`Read as ${other}`, rival])
    }
  }
  // In quotes, "1,2" is as likely to be a list, unless it has digits that no list would have.
  if (
    witness &&
    formOf(first) &&
    (separator ?? ',') === ',' &&
    survey.every((text) => !/\.|\d\s\d|\d{4},\d\d?$|,0\d|,\d+0$/.test(text))
  ) {
    const message = `is read as text: "${witness.text}" could be a list, or the number ${readers[first](witness.text)}.`
    return offer('TEXT', message, witness, ['Read as numbers', first], keepText)
  }
  return dateOffer(name, survey, first) ?? { reading: first }
}

/** Nobody would see these spaces, or why a query fails to match. */
function wordsVerdict({ sample, padded }: ColumnSurvey): Verdict {
  const witness = padded ?? sample.find(({ text }) => text.length < 60 && text.includes('\u00a0'))
  if (!witness) return { reading: 'TEXT' }
  const message = padded
    ? `has a space around "${witness.text}", which a query has to match too.`
    : `has a no-break space in "${witness.text}", which a plain space in a query does not match.`
  return offer('TEXT', message, witness, ['Keep it', 'TEXT'])
}

/** Numbers or dates that a sign or a stray cell turned into text would compare in a way that nobody expects. */
function textVerdict(survey: ColumnSurvey): Verdict {
  const { sample, stray } = survey
  if (!stray) return wordsVerdict(survey)
  const shown = `"${excerpt(stray.text)}"`
  const dates = (['DATE', 'DATETIME', 'DATE day-first', 'DATE month-first'] as const).filter((reading) =>
    survey.mostly(readers[reading]),
  )
  if (dates[0]) {
    const answers = dates.filter((reading) => reading === dates[0] || (formOf(dates[0]!) && formOf(reading)))
    const title = (reading: Reading) =>
      `Read as dates${formOf(reading) ? `, ${formOf(reading)!.replace('-', ' ')}` : ''}`
    const message = `is read as text: ${shown} is not a date like the others.`
    return offer(
      'TEXT',
      message,
      stray,
      ...answers.map((reading): [string, Reading] => [title(reading), reading]),
      keepText,
    )
  }
  const numerals = sample.flatMap(({ text }) => bareNumeral(text) ?? [])
  const isMarked = (text: string) => /[\p{Sc}%０-９]/u.test(text) && bareNumeral(text)
  // Leading zeros, great length and several dots or dashes are signs of a code, which is rightly text.
  const isCode = /^\+?(0\d[\d\s]*|[\d\s]{9,}|\d+([.-]\d+){2,})$/.test(stray.text)
  const isStray =
    !isCode &&
    (sample.length > 2 || isMissing(stray.text) || bareNumeral(stray.text)) &&
    survey.mostly((text) => /^[-+]?[\d.,]*\d$/.test(text))
  if (numerals.length === 0 || !(isStray || survey.mostly(isMarked))) return wordsVerdict(survey)
  const fits = (reading: Reading) => numerals.every((numeral) => readers[reading](numeral) !== undefined)
  const reading = (['INTEGER', 'REAL', 'REAL decimal-comma'] as const).find(fits) ?? 'REAL'
  const message = `is read as text: ${shown} is not a plain number.`
  return offer('TEXT', message, stray, ['Read as numbers', reading], keepText)
}

export function verdictOf(name: string, survey: ColumnSurvey, evidence: Evidence): Verdict {
  const { first, rival, witness } = contenders(survey)
  if (survey.sample.length === 0) return { reading: 'TEXT' }
  if (first === 'TEXT') return textVerdict(survey)
  if (isNumber(first)) return numberVerdict(name, survey, evidence)
  // NO is Norway's code, and JA that of Japanese.
  if (
    first === 'BOOLEAN' &&
    /country|lang|locale|region|(^|_)code$/.test(name) &&
    survey.every((text) => /^(no|ja)$/i.test(text))
  )
    return { reading: 'TEXT' }
  // Letters alone are as likely to be sizes or directions, unless they are Y, Y and N, or T and F.
  if (first === 'BOOLEAN' && survey.every((text) => text.length === 1)) {
    const letters = [...new Set(survey.sample.map(({ text }) => text.toLowerCase()))].toSorted().join('')
    return { reading: ['y', 'ny', 'ft'].includes(letters) ? first : 'TEXT' }
  }
  if (witness && rival) return ambiguous(witness, [first, rival], evidence)
  const short = first.startsWith('DATE') && survey.sample.find(({ text }) => !/\d{4}/.test(text))
  if (!short) return { reading: first }
  const message = `has years of two digits, which are read as 1930 to 2029: "${short.text}" is ${readers[first](short.text)}.`
  return offer(first, message, short, ['That is right', first], keepText)
}
