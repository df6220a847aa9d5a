import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readCourses } from '../../../scripts/samples.ts'
import { checkLesson, problems } from '../../testing/render.ts'
import { run } from '../index.ts'
import { entryOf } from '../workspace/files.ts'
import { readLessonText, withSolution } from '../workspace/lesson.ts'

const courses = readCourses()

test('the courses cover every platform', () => {
  const counts = {}
  for (const { dialect } of courses.flatMap(({ course }) => course.lessons))
    counts[dialect] = (counts[dialect] ?? 0) + 1
  expect(counts).toEqual({
    liquid: 6,
    marketpath: 6,
    storeconnect: 3,
    looker: 9,
    '3scale': 1,
    redmineup: 1,
    infopark: 1,
  })
})

test("every lesson that a link or a learner's progress may name is still there", () => {
  const named = JSON.parse(readFileSync(new URL('../../testing/frozen/lessons.json', import.meta.url), 'utf8'))
  expect(courses.flatMap(({ keys }) => keys)).toEqual(expect.arrayContaining(named))
})

const lessons = courses.flatMap(({ keys, course }) => course.lessons.map((lesson, index) => [keys[index], lesson]))

describe.each(lessons)('%s', (_, lesson) => {
  test('fails as shipped, though it runs, and has hints', async () => {
    const { passed, checks } = await checkLesson(lesson)
    expect(passed).toBe(false)
    expect(checks.length).toBeGreaterThan(1)
    expect(problems(await run(lesson)).filter((problem) => problem.includes(' error '))).toEqual([])
    expect(readLessonText(lesson.files['lesson.md']).hints.length).toBeGreaterThan(1)
  })

  test('passes with its solution, which draws no warning', async () => {
    expect((await checkLesson(withSolution(lesson))).checks.filter(({ passed }) => !passed)).toEqual([])
    expect(problems(await run(withSolution(lesson)))).toEqual([])
  })

  test.skipIf(!entryOf(lesson).endsWith('.liquid'))('fails with the expected text pasted in', async () => {
    const { output } = await run(withSolution(lesson))
    const pasted = { ...lesson, files: { ...lesson.files, [entryOf(lesson)]: `{% raw %}${output}{% endraw %}` } }
    expect((await checkLesson(pasted)).passed).toBe(false)
  })
})
