// The built-in shop: the datastore of a workspace that has no data files.

/** A picture that the preview can show without the network. */
export const picture = (emoji: string, colour: string): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><path fill="${colour}" d="M0 0h4v3H0z"/><text x="2" y="2" font-size="1.4" text-anchor="middle">${emoji}</text></svg>`,
  )}`

const [sand, moss, sky, clay] = ['#f6ecd9', '#e1eedd', '#dfeaf5', '#f7e2d9']

export const shopSql = `
CREATE TABLE product2 (
  sfid TEXT, name TEXT, s_c__slug__c TEXT, productcode TEXT, family TEXT, isactive BOOLEAN, s_c__price__c REAL,
  s_c__sale_price__c REAL, s_c__stock__c INTEGER, s_c__store__c TEXT, createddate DATETIME, s_c__brand_name__c TEXT,
  s_c__summary__c TEXT, custom_data TEXT, s_c__image_url__c TEXT
);
INSERT INTO product2 VALUES
('p01', 'Enamel Mug', 'enamel-mug', 'KT-01', 'Kitchen', 1, 12, NULL, 140, 's01', '2025-09-02T09:00:00Z', 'Fell & Tarn', 'Takes a knock and a campfire.', '{"color__c":"blue","material__c":"steel"}', '${picture('☕', sky)}'),
('p02', 'Travel Mug', 'travel-mug', 'KT-02', 'Kitchen', 1, 24, 19.5, 62, 's01', '2025-09-18T09:00:00Z', 'Fell & Tarn', 'Hot for six hours.', '{"color__c":"green","material__c":"steel"}', '${picture('🥤', moss)}'),
('p03', 'Camp Skillet', 'camp-skillet', 'KT-03', 'Kitchen', 1, 38, NULL, 18, 's01', '2025-10-05T09:00:00Z', 'Smeltham', 'Cast iron, seasoned and ready.', '{"color__c":"black","material__c":"iron"}', '${picture('🍳', sand)}'),
('p04', 'Ridge Tent', 'ridge-tent', 'SH-01', 'Shelter', 1, 289, 249, 7, 's01', '2025-10-21T09:00:00Z', 'Fell & Tarn', 'Sleeps two and pitches in five minutes.', '{"color__c":"green","material__c":"nylon"}', '${picture('⛺', moss)}'),
('p05', 'Wool Blanket', 'wool-blanket', 'SH-02', 'Shelter', 1, 85, NULL, 0, 's01', '2025-11-09T09:00:00Z', 'Väv', 'Woven from undyed fleece.', '{"color__c":"grey","material__c":"wool"}', '${picture('🐑', sand)}'),
('p06', 'Storm Lantern', 'storm-lantern', 'TL-01', 'Tools', 1, 42.5, NULL, 33, 's01', '2025-11-30T09:00:00Z', 'Smeltham', 'Burns all night in any wind.', '{"color__c":"red","material__c":"steel"}', '${picture('🏮', clay)}'),
('p07', 'Brass Compass', 'brass-compass', 'TL-02', 'Tools', 1, 29, NULL, 51, 's01', '2026-01-12T09:00:00Z', 'Smeltham', 'Never needs charging.', '{"color__c":"gold","material__c":"brass"}', '${picture('🧭', sand)}'),
('p08', 'Hand Axe', 'hand-axe', 'TL-03', 'Tools', 1, 64, NULL, 12, 's01', '2026-02-03T09:00:00Z', 'Smeltham', 'A hickory handle and a forged head.', '{"color__c":"brown","material__c":"steel"}', '${picture('🪓', clay)}'),
('p09', 'Trail Boots', 'trail-boots', 'WR-01', 'Clothing', 1, 149, 119, 24, 's01', '2026-02-24T09:00:00Z', 'Väv', 'Resoleable, and dry to the ankle.', '{"color__c":"blue","material__c":"suede"}', '${picture('🥾', sky)}'),
('p10', 'Merino Socks', 'merino-socks', 'WR-02', 'Clothing', 1, 16, NULL, 210, 's01', '2026-03-15T09:00:00Z', 'Väv', 'Warm even when wet.', '{"color__c":"red","material__c":"wool"}', '${picture('🧦', clay)}'),
('p11', 'Day Pack', 'day-pack', 'WR-03', 'Clothing', 1, 72, NULL, 29, 's01', '2026-04-06T09:00:00Z', 'Fell & Tarn', 'Twenty litres of waxed canvas.', '{"color__c":"green","material__c":"canvas"}', '${picture('🎒', moss)}'),
('p12', 'Cedar Paddle', 'cedar-paddle', 'TL-04', 'Tools', 1, 110, NULL, 5, 's01', '2026-04-28T09:00:00Z', 'Fell & Tarn', 'Carved from one plank.', '{"color__c":"brown","material__c":"cedar"}', '${picture('🛶', sky)}'),
('p13', 'Tin Whistle', 'tin-whistle', 'TL-05', 'Tools', 0, 6, NULL, 0, 's02', '2024-06-01T09:00:00Z', 'Smeltham', 'No longer made.', '{}', NULL);

CREATE TABLE s_c__product_category__c (sfid TEXT, name TEXT, s_c__slug__c TEXT, s_c__store__c TEXT, s_c__image_url__c TEXT);
INSERT INTO s_c__product_category__c VALUES
('c01', 'Kitchen', 'kitchen', 's01', '${picture('🍳', sand)}'), ('c02', 'Shelter', 'shelter', 's01', '${picture('⛺', moss)}'),
('c03', 'Tools', 'tools', 's01', '${picture('🧭', clay)}'), ('c04', 'Clothing', 'clothing', 's01', '${picture('🥾', sky)}');

CREATE TABLE s_c__collection_point__c (sfid TEXT, name TEXT, s_c__latitude__c REAL, s_c__longitude__c REAL, s_c__store__c TEXT);
INSERT INTO s_c__collection_point__c VALUES
('l01', 'Keswick', 54.6013, -3.1347, 's01'), ('l02', 'Ambleside', 54.4287, -2.9613, 's01'),
('l03', 'Sheffield', 53.3811, -1.4701, 's01'), ('l04', 'Fort William', 56.8198, -5.1052, 's01'),
('l05', 'Brecon', 51.9460, -3.3910, 's01'), ('l06', 'Post only', NULL, NULL, 's01');

CREATE TABLE s_c__promotion__c (sfid TEXT, name TEXT, s_c__code__c TEXT, s_c__usage_limit__c INTEGER, s_c__start_date__c DATE, s_c__end_date__c DATE, s_c__store__c TEXT);
INSERT INTO s_c__promotion__c VALUES
('r01', 'Winter clear-out', 'THAW', 500, '2026-02-01', '2026-03-15', 's01'),
('r02', 'Spring on the fells', 'LAMBS', 200, '2026-04-15', '2026-05-31', 's01'),
('r03', 'First order', 'HELLO', 10, '2026-01-01', '2026-12-31', 's01'),
('r04', 'Midsummer', 'SOLSTICE', 100, '2026-06-15', '2026-06-30', 's01'),
('r05', 'Outlet weekend', 'SECONDS', 50, '2026-05-01', '2026-05-20', 's02');

CREATE TABLE s_c__availability__c (sfid TEXT, name TEXT, s_c__start_date__c DATE, s_c__end_date__c DATE, s_c__start_time__c TIME, s_c__store__c TEXT);
INSERT INTO s_c__availability__c VALUES
('v01', 'Map and compass', '2025-11-08', '2025-11-09', '09:30:00', 's01'),
('v02', 'Campfire cooking', '2026-05-23', '2026-05-23', '14:30:00', 's01'),
('v03', 'Night walk', '2026-06-20', '2026-06-21', '21:00:00', 's01');

CREATE TABLE s_c__page__c (sfid TEXT, s_c__title__c TEXT, s_c__subtitle__c TEXT, s_c__identifier__c TEXT, s_c__path__c TEXT, s_c__body__c TEXT);
INSERT INTO s_c__page__c VALUES
('g01', 'About us', 'Since 1987', 'about', '/about', '<p>We make kit that can be <em>mended</em>.</p>'),
('g02', 'Delivery', 'Free over $50', 'delivery', '/delivery', '<p>Orders leave within two days.</p>');

CREATE TABLE s_c__article__c (sfid TEXT, s_c__title__c TEXT, s_c__subtitle__c TEXT, s_c__identifier__c TEXT, s_c__path__c TEXT, s_c__body__c TEXT);
INSERT INTO s_c__article__c VALUES
('t01', 'Seasoning a skillet', 'Oil, heat, repeat', 'seasoning', '/articles/seasoning', '<p>Thin coats make a hard finish.</p>'),
('t02', 'Pitching in the wind', 'Tail first', 'wind', '/articles/wind', '<p>Peg the windward end before the poles go in.</p>');

CREATE TABLE s_c__content_block__c (sfid TEXT, name TEXT, s_c__identifier__c TEXT, s_c__body__c TEXT);
INSERT INTO s_c__content_block__c VALUES ('b01', 'Promotion', 'promo', '<p><strong>Free delivery</strong> over $50.</p>');

CREATE TABLE s_c__tag__c (sfid TEXT, name TEXT);
INSERT INTO s_c__tag__c VALUES ('n01', 'new'), ('n02', 'sale');

CREATE TABLE account (sfid TEXT, name TEXT, s_c__sc_id__c TEXT);
INSERT INTO account VALUES ('a01', 'Okafor Household', '1041'), ('a02', 'Borrowdale Scouts', '1042');

CREATE TABLE contact (sfid TEXT, firstname TEXT, lastname TEXT, email TEXT, accountid TEXT);
INSERT INTO contact VALUES ('u01', 'Ines', 'Okafor', 'ines@example.test', 'a01'), ('u02', 'Tomas', 'Lind', 'tomas@example.test', 'a02');

CREATE TABLE "order" (sfid TEXT, s_c__reference__c TEXT, status TEXT, totalamount REAL, s_c__submitted_date__c DATETIME, accountid TEXT, s_c__store__c TEXT);
INSERT INTO "order" VALUES
('o01', 'FT-1007', 'Delivered', 85, '2025-12-14T16:20:00Z', 'a01', 's01'),
('o02', 'FT-1112', 'Shipped', 66.5, '2026-05-09T08:05:00Z', 'a01', 's01'),
('o03', 'FT-1118', 'Placed', 498, '2026-05-13T19:45:00Z', 'a02', 's01');
`
