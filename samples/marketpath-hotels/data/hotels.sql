CREATE TABLE hotels (name TEXT, city TEXT, rooms INTEGER, price REAL, opened DATE);
INSERT INTO hotels VALUES
  ('The Lamplighter', 'York', 34, 128, '1998-04-12'),
  ('Hôtel des Écluses', 'Lyon', 52, 96.5, '2011-09-01'),
  ('Fjordstua', 'Bergen', 18, 210, '2019-06-15'),
  ('Casa Azulejo', 'Porto', 27, 84, '2016-03-20'),
  ('Grand Meridian', 'Vienna', 240, 265, '1912-05-01'),
  ('Canal House', 'Ghent', 22, 139, '2008-11-07'),
  ('Pension Lindenhof', 'Graz', 41, 72, '1987-07-04'),
  ('The Salt Loft', 'Tallinn', 63, 105, '2021-02-26'),
  ('Albergo Tre Torri', 'Bologna', 88, 149, '1974-10-18'),
  ('Harbour Lights', 'Cork', 120, 118, '2003-08-29');
