// The words that stand-ins are made of. People, firms and products are invented; towns are real.

const list = (text: string): string[] => text.split(/,\s*/)

export const firstNames =
  list(`Ada, Mateo, Priya, Noah, Ingrid, Kofi, Yuki, Omar, Lucia, Felix, Amara, Jonas, Mei, Tariq,
  Elena, Hugo, Zara, Ravi, Freya, Diego, Nadia, Oscar, Leila, Ivan, Chloe, Emeka, Sofia, Kenji, Maya, Anders, Rosa`)

export const lastNames =
  list(`Okafor, Lindqvist, Sharma, Bennett, Moreau, Tanaka, Haddad, Rivera, Novak, Fischer, Mensah,
  Costa, Walsh, Petrov, Nguyen, Larsen, Rossi, Kaplan, Duarte, Chen, Abbott, Yilmaz, Sato, Keller, Ortiz, Brandt, Malik,
  Dubois, Park`)

export const firms =
  list(`Fernway, Northlight, Bluepeak, Harbor & Pine, Oakline, Redwing, Silverbrook, Tidewater, Kestrel,
  Maplestone, Brightmoor, Copperleaf, Larkfield`)

export const trades = list('Labs, Supply, Trading, Studio, Logistics, Foods, Works')

export const qualities = list(
  'Enamel, Canvas, Walnut, Copper, Linen, Alpine, Classic, Woven, Stoneware, Compact, Coastal',
)

export const goods = list(
  'Mug, Backpack, Lamp, Kettle, Blanket, Jacket, Notebook, Stool, Teapot, Lantern, Basket, Clock, Apron',
)

export const dishes =
  list(`Lentil Dal, Mushroom Risotto, Miso Ramen, Tomato Galette, Chickpea Stew, Lemon Tart, Pad Thai,
  Shakshuka, Pumpkin Soup, Fish Tacos, Apple Crumble, Greek Salad, Potato Rosti`)

export const ingredients = list('lentils, onion, garlic, rice, tomato, lemon, spinach, ginger, butter, basil, carrot')

export const headlines = list(`Getting started, Notes from the workshop, A week on the coast, What is new this spring,
  How we pack an order, Five questions answered, The autumn collection, Caring for your gear, Meet the team,
  A shorter checkout, Our year in numbers, Plans for next season, Behind the design`)

export const sentences = [
  'Made to last, and easy to look after.',
  'A small change that saves time every day.',
  'Ready in a few minutes, with nothing to install.',
  'Our most requested option this year.',
  'Light enough to take anywhere.',
  'Checked by hand before it leaves the workshop.',
  'A good place to start if you are new here.',
]

/** For a name that says nothing of its content. */
export const labels =
  list(`Aurora, Juniper, Meridian, Harbor, Summit, Willow, Cascade, Ember, Atlas, Sierra, Cobalt, Linden,
  Orchard, Beacon, Delta, Horizon, Maple, Quartz, Solstice, Tundra, Vale, Zephyr, Birch, Coral, Dune, Fjord, Glade, Heron,
  Indigo, Lagoon, Mistral`)

export const anyLabel = (chance: number): string => labels[Math.floor(chance * labels.length)]!.toLowerCase()

export const streets = list(
  'Mill Lane, Harbor Road, Station Street, Orchard Way, Elm Avenue, Market Square, Canal Walk',
)

export const towns = `Portland|Oregon|United States|US|97205|45.52|-122.68
Lyon|Auvergne-Rhône-Alpes|France|FR|69002|45.76|4.84
Austin|Texas|United States|US|78701|30.27|-97.74
Osaka|Osaka|Japan|JP|530-0001|34.69|135.5
Chicago|Illinois|United States|US|60601|41.88|-87.63
Leeds|England|United Kingdom|GB|LS1 4DY|53.8|-1.55
Denver|Colorado|United States|US|80202|39.74|-104.99
Hamburg|Hamburg|Germany|DE|20095|53.55|9.99
Toronto|Ontario|Canada|CA|M5H 2N2|43.65|-79.38
Sacramento|California|United States|US|95814|38.58|-121.49
Melbourne|Victoria|Australia|AU|3000|-37.81|144.96
Buffalo|New York|United States|US|14202|42.89|-78.88
Curitiba|Paraná|Brazil|BR|80010-000|-25.43|-49.27`
  .split('\n')
  .map((line) => line.split('|') as [string, string, string, string, string, string, string])
  .map(([city, state, country, code, zip, lat, lng]) => ({ city, state, country, code, zip, lat: +lat, lng: +lng }))

export const usStates = list(
  `California, Texas, New York, Illinois, Oregon, Colorado, Florida, Ohio, Georgia, Arizona, Maine`,
)

/** Short lists of values that repeat, by the names that they answer to. */
export const categories: [names: string, values: string[]][] = [
  ['status|stage|phase|outcome|result', list('active, pending, complete, cancelled')],
  ['priority|severity|urgency', list('Normal, High, Low, Urgent')],
  ['gender|sex', list('Female, Male, Other')],
  [
    'currency(_(iso_)?(code|key))?',
    list(`USD, EUR, GBP, JPY, CAD, AUD, CHF, SEK, NOK, DKK, PLN, CZK, HUF, BRL, MXN, INR, CNY, KRW, SGD, NZD, ZAR, TRY, THB,
      HKD, ILS, AED, CLP, COP, IDR, MYR`),
  ],
  ['(language|locale|lang)(_code|_key)?', list('en, de, fr, es')],
  ['colou?r', list('green, navy, ochre, grey, red')],
  ['material', list('wool, steel, oak, linen')],
  ['role|job_title|job|occupation', list('Editor, Engineer, Manager, Designer')],
  ['department|team|division|industry', list('Sales, Support, Finance, Design')],
  ['category|family|collection|genre|topic|section', list('Kitchen, Outdoors, Clothing, Stationery, Garden')],
  ['tag|keyword|label', list('new, popular, seasonal, sale, handmade')],
  ['source|channel|medium|referr?er', list('Search, Email, Direct, Social')],
  ['browser', list('Chrome, Firefox, Safari, Edge')],
  ['os|platform|operating_system', list('Android, iOS, Windows, Linux')],
  ['device', list('desktop, mobile, tablet')],
  ['continent', list('Americas, Europe, Asia, Oceania')],
  ['region|territory|zone|area|market', list('North, South, East, West')],
  ['time_?zone', list('Europe/Paris, America/Chicago, Asia/Tokyo')],
  ['units?|uom', list('pcs, kg, hours')],
  ['period|interval|frequency', list('month, day, week, year')],
  ['method', list('card, transfer, cash')],
  ['size', list('M, S, L, XL')],
  ['version', list('2.1.0, 2.0.3, 1.9.4')],
  ['type|kind|class|tier|plan|group|segment|mode|level', list('Standard, Premium, Basic, Trial')],
]

const hues = [28, 145, 205, 340, 265, 50, 180]

/** A landscape that needs no network. It has no character that HTML, CSS or a filter would escape. */
export function picture(index: number): string {
  const tone = (light: number) => `hsl(${hues[index % hues.length]},45%,${light}%)`
  const shapes = `<path fill="${tone(88)}" d="M0 0h16v12H0z"/><circle cx="${3 + (index % 5) * 2}" cy="3" r="1.4" fill="#fff"/><path fill="${tone(58)}" d="M0 12l5-6 3 3 3-4 5 7z"/>`
  return `data:image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg" width="160" height="120" viewBox="0 0 16 12">${shapes}</svg>`)}`
}
