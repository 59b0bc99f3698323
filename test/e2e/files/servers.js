// The loopback servers of the download tests: a site over HTTP and HTTPS, and a proxy. Prints their ports.

const fs = require('node:fs');
const http = require('node:http');
const https = require('node:https');
const net = require('node:net');

const redirect = (location) => (_request, response) => response.writeHead(302, { location }).end();
const portOf = (server) => server.address().port;

const ROUTES = {
  '/moved': redirect('/hello'),
  '/loop': redirect('/loop'),
  '/local': redirect(`file://${__filename}`),
  '/elsewhere': (request, response) => redirect(`https://127.0.0.1:${portOf(secure)}/who`)(request, response),
  '/hello': (_request, response) => response.end('hello'),
  '/who': ({ headers }, response) => response.end(`${headers.authorization} ${headers['x-extra']} ${headers.range}`),
  '/cut': (_request, response) =>
    response.writeHead(200, { 'content-length': 100 }).write('part', () => response.destroy()),
  '/stall': (_request, response) => response.write('part'),
  '/dep.tar.gz': (_request, response) => response.end(fs.readFileSync('dep.tar.gz')),
  '/inbox': (request, response) => request.pipe(fs.createWriteStream('inbox')).on('close', () => response.end()),
  '/folder/': (request, response) => ROUTES['/inbox'](request, response),
};

function site(request, response) {
  if (ROUTES[request.url]) ROUTES[request.url](request, response);
  else response.writeHead(404).end();
}

const plain = http.createServer(site);
const secure = https.createServer({ key: fs.readFileSync('key.pem'), cert: fs.readFileSync('cert.pem') }, site);
const proxy = http
  .createServer((request, response) => response.end(`proxied ${new URL(request.url).pathname}`))
  .on('connect', (_request, client) => {
    fs.writeFileSync('tunnelled', '');
    const server = net.connect(portOf(secure), '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    for (const socket of [client, server]) socket.on('error', () => {});
    client.pipe(server).pipe(client);
  });

const servers = [plain, secure, proxy];
Promise.all(servers.map((server) => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)))).then(() =>
  console.log(JSON.stringify(servers.map(portOf))),
);
