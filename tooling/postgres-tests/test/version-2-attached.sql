-- Two attached tables of schema version 2, as pg_dump writes it. This file is never rewritten.
CREATE SCHEMA frechet_globe;
CREATE SCHEMA frechet_plane;
CREATE EXTENSION IF NOT EXISTS cube WITH SCHEMA public;
CREATE EXTENSION IF NOT EXISTS postgis WITH SCHEMA public;
CREATE FUNCTION frechet_globe.signature(shape public.geometry, scale double precision) RETURNS public.cube
    LANGUAGE sql IMMUTABLE STRICT SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    BEGIN ATOMIC
 SELECT public.cube_enlarge(public.cube(ARRAY[((public.st_y(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_z(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_x(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_y(step.last) + '1e-150'::double precision) * signature.scale), ((public.st_z(step.last) + '1e-150'::double precision) * signature.scale), ((public.st_x(step.last) + '1e-150'::double precision) * signature.scale), (((public.st_ymin(step.box) - step.bulge) + '1e-150'::double precision) * signature.scale), ((public.st_ymax(step.box) + '1e-150'::double precision) * signature.scale), (((public.st_zmin(step.box) - step.bulge) + '1e-150'::double precision) * signature.scale), ((public.st_zmax(step.box) + '1e-150'::double precision) * signature.scale), (((public.st_xmin(step.box) - step.bulge) + '1e-150'::double precision) * signature.scale), ((public.st_xmax(step.box) + '1e-150'::double precision) * signature.scale)], ARRAY[((public.st_y(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_z(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_x(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_y(step.last) + '1e-150'::double precision) * signature.scale), ((public.st_z(step.last) + '1e-150'::double precision) * signature.scale), ((public.st_x(step.last) + '1e-150'::double precision) * signature.scale), ((public.st_ymin(step.box) + '1e-150'::double precision) * signature.scale), (((public.st_ymax(step.box) + step.bulge) + '1e-150'::double precision) * signature.scale), ((public.st_zmin(step.box) + '1e-150'::double precision) * signature.scale), (((public.st_zmax(step.box) + step.bulge) + '1e-150'::double precision) * signature.scale), ((public.st_xmin(step.box) + '1e-150'::double precision) * signature.scale), (((public.st_xmax(step.box) + step.bulge) + '1e-150'::double precision) * signature.scale)]), ('0.0002'::double precision + (((((hashfloat8((((public.st_y(step.first) + ((3)::double precision * public.st_z(step.first))) + ((5)::double precision * public.st_x(step.first))) + ((7)::double precision * public.st_y(step.last)))) % 101) * 37) % 101))::double precision * '1e-06'::double precision)), 0) AS cube_enlarge
    FROM ( SELECT step_1.first,
             step_1.last,
             step_1.box,
             ((((((public.st_xmax(step_1.box) - public.st_xmin(step_1.box)) + (1)::double precision) ^ (2)::double precision) + (((public.st_ymax(step_1.box) - public.st_ymin(step_1.box)) + (1)::double precision) ^ (2)::double precision)) + (((public.st_zmax(step_1.box) - public.st_zmin(step_1.box)) + (1)::double precision) ^ (2)::double precision)) / ('25000000'::numeric)::double precision) AS bulge
            FROM ( SELECT public.st_startpoint(step_2.line) AS first,
                     public.st_endpoint(step_2.line) AS last,
                     public.box3d(step_2.line) AS box
                    FROM ( SELECT
                                 CASE
                                     WHEN has_table_privilege(('public.spatial_ref_sys'::regclass)::oid, 'SELECT'::text) THEN public.st_transform(public.st_setsrid(public.st_force3d(step_3.line), 4326), 4978)
                                     ELSE public.postgis_transform_geometry(public.st_force3d(step_3.line), '+proj=longlat +datum=WGS84'::text, '+proj=geocent +datum=WGS84'::text, 0)
                                 END AS line
                            FROM ( SELECT
CASE public.st_geometrytype(signature.shape)
 WHEN 'ST_LineString'::text THEN public.st_force2d(signature.shape)
 WHEN 'ST_MultiLineString'::text THEN public.st_linefrommultipoint(public.st_points(public.st_force2d(signature.shape)))
 WHEN 'ST_Point'::text THEN public.st_makeline(public.st_force2d(signature.shape), public.st_force2d(signature.shape))
 ELSE NULL::public.geometry
END AS line
                                  OFFSET 0) step_3
                           WHERE (((public.st_length(step_3.line) + GREATEST(abs(public.st_x(public.st_startpoint(step_3.line))), abs(public.st_y(public.st_startpoint(step_3.line))))) < ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision) AND (GREATEST((- public.st_ymin((step_3.line)::public.box3d)), public.st_ymax((step_3.line)::public.box3d)) <= (90)::double precision) AND (GREATEST((- public.st_xmin((step_3.line)::public.box3d)), public.st_xmax((step_3.line)::public.box3d)) <= (540)::double precision))
                          OFFSET 0) step_2
                  OFFSET 0) step_1
          OFFSET 0) step;
END;
CREATE FUNCTION frechet_plane.signature(shape public.geometry, scale double precision) RETURNS public.cube
    LANGUAGE sql IMMUTABLE STRICT SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    BEGIN ATOMIC
 SELECT public.cube_enlarge(public.cube(ARRAY[((public.st_x(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_y(step.first) + '1e-150'::double precision) * signature.scale), ((public.st_x(step.last) + '1e-150'::double precision) * signature.scale), ((public.st_y(step.last) + '1e-150'::double precision) * signature.scale), ((public.st_xmin(step.box) + '1e-150'::double precision) * signature.scale), ((public.st_xmax(step.box) + '1e-150'::double precision) * signature.scale), ((public.st_ymin(step.box) + '1e-150'::double precision) * signature.scale), ((public.st_ymax(step.box) + '1e-150'::double precision) * signature.scale), ((public.st_xmin(step.turned) + '1e-150'::double precision) * signature.scale), ((public.st_xmax(step.turned) + '1e-150'::double precision) * signature.scale), ((public.st_ymin(step.turned) + '1e-150'::double precision) * signature.scale), ((public.st_ymax(step.turned) + '1e-150'::double precision) * signature.scale)]), ('0.0002'::double precision + (((((hashfloat8((((public.st_x(step.first) + ((3)::double precision * public.st_y(step.first))) + ((5)::double precision * public.st_x(step.last))) + ((7)::double precision * public.st_y(step.last)))) % 101) * 37) % 101))::double precision * '1e-06'::double precision)), 0) AS cube_enlarge
    FROM ( SELECT public.st_startpoint(step_1.line) AS first,
             public.st_endpoint(step_1.line) AS last,
             public.box3d(step_1.line) AS box,
             public.box3d(public.st_affine(step_1.line, '0.7071067811865476'::double precision, '0.7071067811865476'::double precision, (0)::double precision, '0.7071067811865476'::double precision, (- '0.7071067811865476'::double precision), (0)::double precision, (0)::double precision, (0)::double precision, (1)::double precision, (0)::double precision, (0)::double precision, (0)::double precision)) AS turned
            FROM ( SELECT
                         CASE public.st_geometrytype(signature.shape)
                             WHEN 'ST_LineString'::text THEN public.st_force2d(signature.shape)
                             WHEN 'ST_MultiLineString'::text THEN public.st_linefrommultipoint(public.st_points(public.st_force2d(signature.shape)))
                             WHEN 'ST_Point'::text THEN public.st_makeline(public.st_force2d(signature.shape), public.st_force2d(signature.shape))
                             ELSE NULL::public.geometry
                         END AS line
                  OFFSET 0) step_1
           WHERE ((public.st_length(step_1.line) + GREATEST(abs(public.st_x(public.st_startpoint(step_1.line))), abs(public.st_y(public.st_startpoint(step_1.line))))) < ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)
          OFFSET 0) step;
END;
CREATE TABLE frechet_globe.meta (
    version integer NOT NULL,
    state text NOT NULL,
    metadata text NOT NULL
);
ALTER TABLE ONLY frechet_globe.meta REPLICA IDENTITY FULL;
CREATE TABLE frechet_plane.meta (
    version integer NOT NULL,
    state text NOT NULL,
    metadata text NOT NULL
);
ALTER TABLE ONLY frechet_plane.meta REPLICA IDENTITY FULL;
CREATE TABLE public.globe (
    id integer,
    geom public.geometry
);
CREATE TABLE public.plane (
    id integer,
    geom public.geometry
);
INSERT INTO frechet_globe.meta VALUES (2, '{"bulge":0,"last":0,"revision":0,"lows":[0],"highs":[1110000],"isReplicable":true,"space":"geographic","dimension":2,"origin":[0,0],"bulk":333000,"scale":0.00000762939453125,"attachment":{"schema":"public","table":"globe","id":"id","geometry":"geom","isNumbered":true,"index":"frechet_globe_8c9d7e75","srid":4326}}', '');
INSERT INTO frechet_plane.meta VALUES (2, '{"bulge":0,"last":0,"revision":0,"lows":[0],"highs":[10],"isReplicable":true,"space":"euclidean","dimension":2,"bulk":3,"scale":1,"attachment":{"schema":"public","table":"plane","id":"id","geometry":"geom","isNumbered":true,"index":"frechet_plane_cfc8c5fb","srid":0}}', '');
INSERT INTO public.globe VALUES (0, '0102000020E6100000020000000000000000000000000000000000000000000000000024400000000000000000');
INSERT INTO public.globe VALUES (1, '0102000020E6100000020000000000000000000000000000000000F03F0000000000002440000000000000F03F');
INSERT INTO public.globe VALUES (2, '0102000020E6100000020000000000000000000000000000000000004000000000000024400000000000000040');
INSERT INTO public.globe VALUES (3, '0102000020E6100000020000000000000000000000000000000000084000000000000024400000000000000840');
INSERT INTO public.plane VALUES (0, '0102000000020000000000000000000000000000000000000000000000000024400000000000000000');
INSERT INTO public.plane VALUES (1, '0102000000020000000000000000000000000000000000F03F0000000000002440000000000000F03F');
INSERT INTO public.plane VALUES (2, '0102000000020000000000000000000000000000000000004000000000000024400000000000000040');
INSERT INTO public.plane VALUES (3, '0102000000020000000000000000000000000000000000084000000000000024400000000000000840');
CREATE INDEX frechet_globe_8c9d7e75 ON public.globe USING gist (frechet_globe.signature(geom, '7.62939453125e-06'::double precision));
CREATE INDEX frechet_plane_cfc8c5fb ON public.plane USING gist (frechet_plane.signature(geom, '1'::double precision));
