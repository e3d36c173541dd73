-- Both shards of that index of schema version 2, as pg_dump writes it. This file is never rewritten.
CREATE SCHEMA frechet_curves_b38a0f99_0;
CREATE SCHEMA frechet_curves_b38a0f99_1;
CREATE EXTENSION IF NOT EXISTS cube WITH SCHEMA public;
CREATE TABLE frechet_curves_b38a0f99_0.curves (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    record text NOT NULL,
    tags uuid[] NOT NULL,
    signature double precision[] NOT NULL,
    points bytea NOT NULL,
    times bytea
);
ALTER TABLE ONLY frechet_curves_b38a0f99_0.curves ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY frechet_curves_b38a0f99_0.curves ALTER COLUMN times SET STORAGE EXTERNAL;
CREATE TABLE frechet_curves_b38a0f99_0.ledger (
    kind text NOT NULL,
    token text NOT NULL,
    parent text,
    state text,
    metadata text
);
ALTER TABLE ONLY frechet_curves_b38a0f99_0.ledger REPLICA IDENTITY FULL;
CREATE TABLE frechet_curves_b38a0f99_0.pieces (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    box double precision[] NOT NULL
);
ALTER TABLE ONLY frechet_curves_b38a0f99_0.pieces REPLICA IDENTITY FULL;
CREATE TABLE frechet_curves_b38a0f99_1.curves (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    record text NOT NULL,
    tags uuid[] NOT NULL,
    signature double precision[] NOT NULL,
    points bytea NOT NULL,
    times bytea
);
ALTER TABLE ONLY frechet_curves_b38a0f99_1.curves ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY frechet_curves_b38a0f99_1.curves ALTER COLUMN times SET STORAGE EXTERNAL;
CREATE TABLE frechet_curves_b38a0f99_1.ledger (
    kind text NOT NULL,
    token text NOT NULL,
    parent text,
    state text,
    metadata text
);
ALTER TABLE ONLY frechet_curves_b38a0f99_1.ledger REPLICA IDENTITY FULL;
CREATE TABLE frechet_curves_b38a0f99_1.pieces (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    box double precision[] NOT NULL
);
ALTER TABLE ONLY frechet_curves_b38a0f99_1.pieces REPLICA IDENTITY FULL;
INSERT INTO frechet_curves_b38a0f99_0.curves VALUES ('cd0dc0f4-832b-5efc-5c4e-f51366bd2785', 1, '["a0"]', '{}', '{0,0,10,0,0,10,0,0,0,7.0710678118654755,0,7.0710678118654755}', '\x0000000000000000000000000000000000000000000024400000000000000000', NULL);
INSERT INTO frechet_curves_b38a0f99_0.ledger VALUES ('latest', '2-4d96a6965f5e0eb6', '1-a82e31fcbc3bf80f', '{"bulge":0,"last":4,"revision":1,"lows":[0,0,10,0,0,10,0,0,0,7.0710678118654755,-2.121320343559643,4.949747468305833],"highs":[0,3,10,3,0,10,3,3,2.121320343559643,9.19238815542512,0,7.0710678118654755],"isReplicable":true,"shards":[{"label":"postgres://127.0.0.1:41975/shard2","name":"frechet_curves_b38a0f99_0"},{"label":"postgres://127.0.0.1:41975/shard2","name":"frechet_curves_b38a0f99_1"}],"commit":"2-4d96a6965f5e0eb6","owner":"17961:18191:18196","dimension":2,"bulk":3,"untilSurvey":1,"scale":1,"treeTag":"92edc605"}', '{"kept":true}');
INSERT INTO frechet_curves_b38a0f99_0.ledger VALUES ('confirmed', '2-4d96a6965f5e0eb6', NULL, NULL, NULL);
INSERT INTO frechet_curves_b38a0f99_0.pieces VALUES ('cd0dc0f4-832b-5efc-5c4e-f51366bd2785', 1, '{0,0,10,0}');
INSERT INTO frechet_curves_b38a0f99_1.curves VALUES ('e4973d8f-1547-5ab9-be4c-d6b122a94029', 2, '["a1"]', '{}', '{0,1,10,1,0,10,1,1,0.7071067811865476,7.778174593052023,-0.7071067811865476,6.3639610306789285}', '\x0000000000000000000000000000f03f0000000000002440000000000000f03f', NULL);
INSERT INTO frechet_curves_b38a0f99_1.curves VALUES ('52e5110e-e5a7-b7bd-5d10-911b68281da3', 3, '["a2"]', '{}', '{0,2,10,2,0,10,2,2,1.4142135623730951,8.485281374238571,-1.4142135623730951,5.656854249492381}', '\x0000000000000000000000000000004000000000000024400000000000000040', NULL);
INSERT INTO frechet_curves_b38a0f99_1.curves VALUES ('8cbdbabd-1a47-da74-bc32-e2da9cd0ceaa', 4, '["a3"]', '{}', '{0,3,10,3,0,10,3,3,2.121320343559643,9.19238815542512,-2.121320343559643,4.949747468305833}', '\x0000000000000000000000000000084000000000000024400000000000000840', NULL);
INSERT INTO frechet_curves_b38a0f99_1.ledger VALUES ('latest', '2-4d96a6965f5e0eb6', '1-a82e31fcbc3bf80f', '{"bulge":0,"last":4,"revision":1,"lows":[0,0,10,0,0,10,0,0,0,7.0710678118654755,-2.121320343559643,4.949747468305833],"highs":[0,3,10,3,0,10,3,3,2.121320343559643,9.19238815542512,0,7.0710678118654755],"isReplicable":true,"shards":[{"label":"postgres://127.0.0.1:41975/shard2","name":"frechet_curves_b38a0f99_0"},{"label":"postgres://127.0.0.1:41975/shard2","name":"frechet_curves_b38a0f99_1"}],"commit":"2-4d96a6965f5e0eb6","owner":"17961:18191:18196","dimension":2,"bulk":3,"untilSurvey":1,"scale":1,"treeTag":"92edc605"}', '{"kept":true}');
INSERT INTO frechet_curves_b38a0f99_1.ledger VALUES ('confirmed', '2-4d96a6965f5e0eb6', NULL, NULL, NULL);
INSERT INTO frechet_curves_b38a0f99_1.pieces VALUES ('e4973d8f-1547-5ab9-be4c-d6b122a94029', 2, '{0,1,10,1}');
INSERT INTO frechet_curves_b38a0f99_1.pieces VALUES ('52e5110e-e5a7-b7bd-5d10-911b68281da3', 3, '{0,2,10,2}');
INSERT INTO frechet_curves_b38a0f99_1.pieces VALUES ('8cbdbabd-1a47-da74-bc32-e2da9cd0ceaa', 4, '{0,3,10,3}');
ALTER TABLE ONLY frechet_curves_b38a0f99_0.curves
    ADD CONSTRAINT curves_pkey PRIMARY KEY (key);
ALTER TABLE ONLY frechet_curves_b38a0f99_1.curves
    ADD CONSTRAINT curves_pkey PRIMARY KEY (key);
CREATE INDEX curves_seq_idx ON frechet_curves_b38a0f99_0.curves USING btree (seq);
CREATE INDEX curves_tree_92edc605 ON frechet_curves_b38a0f99_0.curves USING gist (public.cube_enlarge(public.cube(ARRAY[(signature[1] * '1'::double precision), (signature[2] * '1'::double precision), (signature[3] * '1'::double precision), (signature[4] * '1'::double precision), (signature[5] * '1'::double precision), (signature[6] * '1'::double precision), (signature[7] * '1'::double precision), (signature[8] * '1'::double precision), (signature[9] * '1'::double precision), (signature[10] * '1'::double precision), (signature[11] * '1'::double precision), (signature[12] * '1'::double precision)]), ('0.0002'::double precision + (((((seq % (101)::bigint) * 37) % (101)::bigint))::double precision * '1e-06'::double precision)), 0));
CREATE INDEX pieces_seq_idx ON frechet_curves_b38a0f99_0.pieces USING btree (seq);
CREATE INDEX pieces_tree_92edc605 ON frechet_curves_b38a0f99_0.pieces USING gist (public.cube_enlarge(public.cube(ARRAY[(box[1] * '1'::double precision), (box[2] * '1'::double precision), (box[3] * '1'::double precision), (box[4] * '1'::double precision)]), ('0.0002'::double precision + (((((seq % (101)::bigint) * 37) % (101)::bigint))::double precision * '1e-06'::double precision)), 0));
CREATE INDEX curves_seq_idx ON frechet_curves_b38a0f99_1.curves USING btree (seq);
CREATE INDEX curves_tree_92edc605 ON frechet_curves_b38a0f99_1.curves USING gist (public.cube_enlarge(public.cube(ARRAY[(signature[1] * '1'::double precision), (signature[2] * '1'::double precision), (signature[3] * '1'::double precision), (signature[4] * '1'::double precision), (signature[5] * '1'::double precision), (signature[6] * '1'::double precision), (signature[7] * '1'::double precision), (signature[8] * '1'::double precision), (signature[9] * '1'::double precision), (signature[10] * '1'::double precision), (signature[11] * '1'::double precision), (signature[12] * '1'::double precision)]), ('0.0002'::double precision + (((((seq % (101)::bigint) * 37) % (101)::bigint))::double precision * '1e-06'::double precision)), 0));
CREATE INDEX pieces_seq_idx ON frechet_curves_b38a0f99_1.pieces USING btree (seq);
CREATE INDEX pieces_tree_92edc605 ON frechet_curves_b38a0f99_1.pieces USING gist (public.cube_enlarge(public.cube(ARRAY[(box[1] * '1'::double precision), (box[2] * '1'::double precision), (box[3] * '1'::double precision), (box[4] * '1'::double precision)]), ('0.0002'::double precision + (((((seq % (101)::bigint) * 37) % (101)::bigint))::double precision * '1e-06'::double precision)), 0));
