-- Two attached tables of schema version 1, as pg_dump writes it. This file is never rewritten.
CREATE SCHEMA frechet_globe;
CREATE SCHEMA frechet_plane;
CREATE EXTENSION IF NOT EXISTS cube WITH SCHEMA public;
CREATE EXTENSION IF NOT EXISTS postgis WITH SCHEMA public;
CREATE FUNCTION frechet_globe.signature(shape public.geometry, scale double precision) RETURNS public.cube
    LANGUAGE plpgsql IMMUTABLE STRICT
    SET search_path TO 'pg_catalog', 'public', 'public'
    AS $$DECLARE
      line geometry := CASE ST_GeometryType(shape)
    WHEN 'ST_LineString' THEN ST_Force2D(shape)
    WHEN 'ST_MultiLineString' THEN ST_LineFromMultiPoint(ST_Points(ST_Force2D(shape)))
    WHEN 'ST_Point' THEN ST_MakeLine(ST_Force2D(shape), ST_Force2D(shape)) END;
      first geometry := ST_StartPoint(line); last geometry := ST_EndPoint(line);
      box box3d := Box3D(line); turned box3d; bulge float8; pad float8; lows float8[]; highs float8[];
    BEGIN
      IF first IS NULL OR NOT ST_Length(line) + greatest(abs(ST_X(first)), abs(ST_Y(first))) < 1e150 THEN RETURN NULL; END IF;
  IF greatest(-ST_YMin(box), ST_YMax(box)) > 90 OR greatest(-ST_XMin(box), ST_XMax(box)) > 540 THEN RETURN NULL; END IF;
  line := ST_Transform(ST_SetSRID(ST_Force3D(line), 4326), 4978);
  first := ST_StartPoint(line); last := ST_EndPoint(line); box := Box3D(line);
  bulge := ((ST_XMax(box) - ST_XMin(box) + 1) ^ 2 + (ST_YMax(box) - ST_YMin(box) + 1) ^ 2 + (ST_ZMax(box) - ST_ZMin(box) + 1) ^ 2) / 2.5e7;
  lows := ARRAY[ST_Y(first), ST_Z(first), ST_X(first), ST_Y(last), ST_Z(last), ST_X(last)];
  highs := lows || ARRAY[ST_YMin(box), ST_YMax(box) + bulge, ST_ZMin(box), ST_ZMax(box) + bulge, ST_XMin(box), ST_XMax(box) + bulge];
  lows := lows || ARRAY[ST_YMin(box) - bulge, ST_YMax(box), ST_ZMin(box) - bulge, ST_ZMax(box), ST_XMin(box) - bulge, ST_XMax(box)];
      pad := '0.0002'::float8 + (hashfloat8(lows[1] + 3 * lows[2] + 5 * lows[3] + 7 * lows[4]) % 101 * 37 % 101)::float8 * '0.000001'::float8;
      FOR at IN 1..12 LOOP
        lows[at] := (lows[at] + 1e-150) * scale - pad; highs[at] := (highs[at] + 1e-150) * scale + pad;
      END LOOP;
      RETURN cube(lows, highs);
    END$$;
CREATE FUNCTION frechet_plane.signature(shape public.geometry, scale double precision) RETURNS public.cube
    LANGUAGE plpgsql IMMUTABLE STRICT
    SET search_path TO 'pg_catalog', 'public', 'public'
    AS $$DECLARE
      line geometry := CASE ST_GeometryType(shape)
    WHEN 'ST_LineString' THEN ST_Force2D(shape)
    WHEN 'ST_MultiLineString' THEN ST_LineFromMultiPoint(ST_Points(ST_Force2D(shape)))
    WHEN 'ST_Point' THEN ST_MakeLine(ST_Force2D(shape), ST_Force2D(shape)) END;
      first geometry := ST_StartPoint(line); last geometry := ST_EndPoint(line);
      box box3d := Box3D(line); turned box3d; bulge float8; pad float8; lows float8[]; highs float8[];
    BEGIN
      IF first IS NULL OR NOT ST_Length(line) + greatest(abs(ST_X(first)), abs(ST_Y(first))) < 1e150 THEN RETURN NULL; END IF;
  turned := ST_Affine(line, sqrt(0.5), sqrt(0.5), sqrt(0.5), -sqrt(0.5), 0, 0);
  lows := ARRAY[ST_X(first), ST_Y(first), ST_X(last), ST_Y(last), ST_XMin(box), ST_XMax(box), ST_YMin(box), ST_YMax(box),
    ST_XMin(turned), ST_XMax(turned), ST_YMin(turned), ST_YMax(turned)];
  highs := lows;
      pad := '0.0002'::float8 + (hashfloat8(lows[1] + 3 * lows[2] + 5 * lows[3] + 7 * lows[4]) % 101 * 37 % 101)::float8 * '0.000001'::float8;
      FOR at IN 1..12 LOOP
        lows[at] := (lows[at] + 1e-150) * scale - pad; highs[at] := (highs[at] + 1e-150) * scale + pad;
      END LOOP;
      RETURN cube(lows, highs);
    END$$;
CREATE TABLE frechet_globe.meta (
    version integer NOT NULL,
    state text NOT NULL,
    metadata text NOT NULL
);
CREATE TABLE frechet_plane.meta (
    version integer NOT NULL,
    state text NOT NULL,
    metadata text NOT NULL
);
CREATE TABLE public.globe (
    id integer,
    geom public.geometry
);
CREATE TABLE public.plane (
    id integer,
    geom public.geometry
);
INSERT INTO frechet_globe.meta VALUES (1, '{"bulge":0,"last":0,"revision":0,"lows":[0],"highs":[1110000],"space":"geographic","dimension":2,"origin":[0,0],"scale":0.000003814697265625,"attachment":{"schema":"public","table":"globe","id":"id","geometry":"geom","isNumbered":true,"index":"frechet_globe_909cff19","srid":4326}}', '');
INSERT INTO frechet_plane.meta VALUES (1, '{"bulge":0,"last":0,"revision":0,"lows":[0],"highs":[10],"space":"euclidean","dimension":2,"scale":0.5,"attachment":{"schema":"public","table":"plane","id":"id","geometry":"geom","isNumbered":true,"index":"frechet_plane_a08bdd33","srid":0}}', '');
INSERT INTO public.globe VALUES (0, '0102000020E6100000020000000000000000000000000000000000000000000000000024400000000000000000');
INSERT INTO public.globe VALUES (1, '0102000020E6100000020000000000000000000000000000000000F03F0000000000002440000000000000F03F');
INSERT INTO public.globe VALUES (2, '0102000020E6100000020000000000000000000000000000000000004000000000000024400000000000000040');
INSERT INTO public.globe VALUES (3, '0102000020E6100000020000000000000000000000000000000000084000000000000024400000000000000840');
INSERT INTO public.plane VALUES (0, '0102000000020000000000000000000000000000000000000000000000000024400000000000000000');
INSERT INTO public.plane VALUES (1, '0102000000020000000000000000000000000000000000F03F0000000000002440000000000000F03F');
INSERT INTO public.plane VALUES (2, '0102000000020000000000000000000000000000000000004000000000000024400000000000000040');
INSERT INTO public.plane VALUES (3, '0102000000020000000000000000000000000000000000084000000000000024400000000000000840');
CREATE INDEX frechet_globe_909cff19 ON public.globe USING gist (frechet_globe.signature(geom, '3.814697265625e-06'::double precision));
CREATE INDEX frechet_plane_a08bdd33 ON public.plane USING gist (frechet_plane.signature(geom, '0.5'::double precision));
