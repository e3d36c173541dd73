-- An index of schema version 2, as pg_dump writes it. This file is never rewritten.
CREATE SCHEMA frechet_curves;
CREATE EXTENSION IF NOT EXISTS cube WITH SCHEMA public;
CREATE TABLE frechet_curves.curves (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    record text NOT NULL,
    tags uuid[] NOT NULL,
    signature double precision[] NOT NULL,
    points bytea NOT NULL,
    times bytea
);
ALTER TABLE ONLY frechet_curves.curves ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY frechet_curves.curves ALTER COLUMN times SET STORAGE EXTERNAL;
CREATE TABLE frechet_curves.meta (
    version integer NOT NULL,
    state text NOT NULL,
    metadata text NOT NULL
);
ALTER TABLE ONLY frechet_curves.meta REPLICA IDENTITY FULL;
CREATE TABLE frechet_curves.pieces (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    box double precision[] NOT NULL
);
ALTER TABLE ONLY frechet_curves.pieces REPLICA IDENTITY FULL;
INSERT INTO frechet_curves.curves VALUES ('46e17247-bdbc-c9a0-ea33-8eba3ed0aec4', 1, '["east",{"name":"Straße"}]', '{ed72144f-04ae-3d38-7c74-450166d22022}', '{0,0,6378137,111313.83923667614,0,6377165.5788417,0,111313.83923667614,0,0,6377165.5788417,6378137,0,78710.77056416289,0,78710.77056416289}', '\x00000000000000000000000000000000000000000000e03f0000000000000000000000000000f03f0000000000000000', '\x0000000000000000000000000000f87f0000000000409f40');
INSERT INTO frechet_curves.curves VALUES ('e6a09ac4-29d9-fde7-3de1-c25015b8ee5f', 2, '["dot"]', '{}', '{4977450.1725659985,881779.9067363596,3888810.2764791944,4977450.1725659985,881779.9067363596,3888810.2764791944,4977450.1725659985,4977450.1725659985,881779.9067363596,881779.9067363596,3888810.2764791944,3888810.2764791944,4143101.3216068908,4143101.3216068908,2896076.2184722475,2896076.2184722475}', '\x0000000000004a400000000000002040', NULL);
INSERT INTO frechet_curves.meta VALUES (2, '{"bulge":122.24833342497276,"last":2,"revision":1,"lows":[0,0,3888810.2764791944,111313.83923667614,0,3888810.2764791944,0,111313.83923667614,0,0,3888810.2764791944,3888810.2764791944,0,78710.77056416289,0,78710.77056416289],"highs":[4977450.1725659985,881779.9067363596,6378137,4977450.1725659985,881779.9067363596,6377165.5788417,4977450.1725659985,4977450.1725659985,881779.9067363596,881779.9067363596,6377165.5788417,6378137,4143101.3216068908,4143101.3216068908,2896076.2184722475,2896076.2184722475],"isReplicable":true,"space":"geographic","dimension":2,"origin":[0,0],"bulk":4977450.1725659985,"untilSurvey":1,"scale":4.76837158203125e-7,"treeTag":"7149170a"}', '');
INSERT INTO frechet_curves.pieces VALUES ('46e17247-bdbc-c9a0-ea33-8eba3ed0aec4', 1, '{0,0,6377165.5788417,111313.83923667614,0,6378137}');
INSERT INTO frechet_curves.pieces VALUES ('e6a09ac4-29d9-fde7-3de1-c25015b8ee5f', 2, '{4977450.1725659985,881779.9067363596,3888810.2764791944,4977450.1725659985,881779.9067363596,3888810.2764791944}');
ALTER TABLE ONLY frechet_curves.curves
    ADD CONSTRAINT curves_pkey PRIMARY KEY (key);
CREATE INDEX curves_seq_idx ON frechet_curves.curves USING btree (seq);
CREATE INDEX curves_tree_7149170a ON frechet_curves.curves USING gist (public.cube_enlarge(public.cube(ARRAY[(signature[1] * '4.76837158203125e-07'::double precision), (signature[2] * '4.76837158203125e-07'::double precision), (signature[3] * '4.76837158203125e-07'::double precision), (signature[4] * '4.76837158203125e-07'::double precision), (signature[5] * '4.76837158203125e-07'::double precision), (signature[6] * '4.76837158203125e-07'::double precision), (signature[7] * '4.76837158203125e-07'::double precision), (signature[8] * '4.76837158203125e-07'::double precision), (signature[9] * '4.76837158203125e-07'::double precision), (signature[10] * '4.76837158203125e-07'::double precision), (signature[11] * '4.76837158203125e-07'::double precision), (signature[12] * '4.76837158203125e-07'::double precision), (signature[13] * '4.76837158203125e-07'::double precision), (signature[14] * '4.76837158203125e-07'::double precision), (signature[15] * '4.76837158203125e-07'::double precision), (signature[16] * '4.76837158203125e-07'::double precision)]), ('0.0002'::double precision + (((((seq % (101)::bigint) * 37) % (101)::bigint))::double precision * '1e-06'::double precision)), 0));
CREATE INDEX pieces_seq_idx ON frechet_curves.pieces USING btree (seq);
CREATE INDEX pieces_tree_7149170a ON frechet_curves.pieces USING gist (public.cube_enlarge(public.cube(ARRAY[(box[1] * '4.76837158203125e-07'::double precision), (box[2] * '4.76837158203125e-07'::double precision), (box[3] * '4.76837158203125e-07'::double precision), (box[4] * '4.76837158203125e-07'::double precision), (box[5] * '4.76837158203125e-07'::double precision), (box[6] * '4.76837158203125e-07'::double precision)]), ('0.0002'::double precision + (((((seq % (101)::bigint) * 37) % (101)::bigint))::double precision * '1e-06'::double precision)), 0));
