// Serves the working folder, and logs each request with the number of those that are under way.
// The first requests of a run wait for each other, until as many have come as the file `together` says.
// If there is a file `secret`, each request must have that as its password or in its query.

const fs = require('node:fs');
const http = require('node:http');

const GIVE_UP_MILLISECONDS = 20_000;
const waiting = [];

function release() {
  fs.writeFileSync('together', '1');
  for (const answer of waiting.splice(0)) answer();
}

const server = http.createServer((request, response) => {
  const { pathname, search } = new URL(request.url, 'http://localhost');
  const login = Buffer.from(request.headers.authorization?.slice('Basic '.length) ?? '', 'base64');
  if (fs.existsSync('secret') && !`${login}${search}`.includes(fs.readFileSync('secret', 'latin1'))) {
    response.writeHead(401, { 'WWW-Authenticate': 'Basic' }).end();
    return;
  }
  waiting.push(() => {
    const isThere = fs.statSync(`.${pathname}`, { throwIfNoEntry: false })?.isFile();
    response.writeHead(isThere ? 200 : 404).end(isThere ? fs.readFileSync(`.${pathname}`) : undefined);
  });
  fs.appendFileSync('requests', `${waiting.length} ${pathname}\n`);
  if (waiting.length >= Number(fs.readFileSync('together'))) release();
  else setTimeout(release, GIVE_UP_MILLISECONDS);
});
server.listen(0, '127.0.0.1', () => console.log(server.address().port));
