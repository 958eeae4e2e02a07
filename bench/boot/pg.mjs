import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.argv[2] });
console.log((await pool.query('SELECT * FROM thing0 WHERE id = $1', [1])).rows[0].name);
await pool.end();
