-- The first server of a sharded index of schema version 2, as pg_dump writes it. This file is never rewritten.
-- The port, the database and the password of its shards are left for the test to fill in.
CREATE SCHEMA frechet_curves;
CREATE EXTENSION IF NOT EXISTS cube WITH SCHEMA public;
CREATE EXTENSION IF NOT EXISTS postgres_fdw WITH SCHEMA public;
CREATE SERVER frechet_curves_b38a0f99_0 FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
    async_capable 'true',
    batch_size '500',
    connect_timeout '15',
    dbname '$DATABASE',
    extensions 'cube',
    host '127.0.0.1',
    options '-c enable_seqscan=off -c enable_sort=off -c jit=off',
    port '$PORT'
);
CREATE USER MAPPING FOR postgres SERVER frechet_curves_b38a0f99_0 OPTIONS (
    password '$PASSWORD',
    "user" 'postgres'
);
CREATE SERVER frechet_curves_b38a0f99_1 FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
    async_capable 'true',
    batch_size '500',
    connect_timeout '15',
    dbname '$DATABASE',
    extensions 'cube',
    host '127.0.0.1',
    options '-c enable_seqscan=off -c enable_sort=off -c jit=off',
    port '$PORT'
);
CREATE USER MAPPING FOR postgres SERVER frechet_curves_b38a0f99_1 OPTIONS (
    password '$PASSWORD',
    "user" 'postgres'
);
CREATE TABLE frechet_curves.curves (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    record text NOT NULL,
    tags uuid[] NOT NULL,
    signature double precision[] NOT NULL,
    points bytea NOT NULL,
    times bytea
)
PARTITION BY HASH (key);
CREATE FOREIGN TABLE frechet_curves.curves_0 (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    record text NOT NULL,
    tags uuid[] NOT NULL,
    signature double precision[] NOT NULL,
    points bytea NOT NULL,
    times bytea
)
SERVER frechet_curves_b38a0f99_0
OPTIONS (
    fetch_size '6',
    schema_name 'frechet_curves_b38a0f99_0',
    table_name 'curves'
);
CREATE FOREIGN TABLE frechet_curves.curves_1 (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    record text NOT NULL,
    tags uuid[] NOT NULL,
    signature double precision[] NOT NULL,
    points bytea NOT NULL,
    times bytea
)
SERVER frechet_curves_b38a0f99_1
OPTIONS (
    fetch_size '6',
    schema_name 'frechet_curves_b38a0f99_1',
    table_name 'curves'
);
CREATE FOREIGN TABLE frechet_curves.ledger_0 (
    kind text NOT NULL,
    token text NOT NULL,
    parent text,
    state text,
    metadata text
)
SERVER frechet_curves_b38a0f99_0
OPTIONS (
    schema_name 'frechet_curves_b38a0f99_0',
    table_name 'ledger'
);
CREATE FOREIGN TABLE frechet_curves.ledger_1 (
    kind text NOT NULL,
    token text NOT NULL,
    parent text,
    state text,
    metadata text
)
SERVER frechet_curves_b38a0f99_1
OPTIONS (
    schema_name 'frechet_curves_b38a0f99_1',
    table_name 'ledger'
);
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
)
PARTITION BY HASH (key);
CREATE FOREIGN TABLE frechet_curves.pieces_0 (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    box double precision[] NOT NULL
)
SERVER frechet_curves_b38a0f99_0
OPTIONS (
    fetch_size '1000',
    schema_name 'frechet_curves_b38a0f99_0',
    table_name 'pieces'
);
CREATE FOREIGN TABLE frechet_curves.pieces_1 (
    key uuid NOT NULL,
    seq bigint NOT NULL,
    box double precision[] NOT NULL
)
SERVER frechet_curves_b38a0f99_1
OPTIONS (
    fetch_size '1000',
    schema_name 'frechet_curves_b38a0f99_1',
    table_name 'pieces'
);
ALTER TABLE ONLY frechet_curves.curves ATTACH PARTITION frechet_curves.curves_0 FOR VALUES WITH (modulus 2, remainder 0);
ALTER TABLE ONLY frechet_curves.curves ATTACH PARTITION frechet_curves.curves_1 FOR VALUES WITH (modulus 2, remainder 1);
ALTER TABLE ONLY frechet_curves.pieces ATTACH PARTITION frechet_curves.pieces_0 FOR VALUES WITH (modulus 2, remainder 0);
ALTER TABLE ONLY frechet_curves.pieces ATTACH PARTITION frechet_curves.pieces_1 FOR VALUES WITH (modulus 2, remainder 1);
INSERT INTO frechet_curves.meta VALUES (2, '{"bulge":0,"last":4,"revision":1,"lows":[0,0,10,0,0,10,0,0,0,7.0710678118654755,-2.121320343559643,4.949747468305833],"highs":[0,3,10,3,0,10,3,3,2.121320343559643,9.19238815542512,0,7.0710678118654755],"isReplicable":true,"shards":[{"label":"postgres://127.0.0.1:$PORT/$DATABASE","name":"frechet_curves_b38a0f99_0"},{"label":"postgres://127.0.0.1:$PORT/$DATABASE","name":"frechet_curves_b38a0f99_1"}],"commit":"2-4d96a6965f5e0eb6","owner":"17961:18191:18196","dimension":2,"bulk":3,"untilSurvey":1,"scale":1,"treeTag":"92edc605"}', '{"kept":true}');
