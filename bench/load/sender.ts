/** Sends the load benchmark's deliveries and times them, in a process that the stand-in's work cannot delay. */
export interface Delivery {
  url: string;
  headers: Record<string, string>;
  body: string;
}

export interface Answer {
  status: number;
  ms: number;
}

process.on('message', async ({ url, headers, body }: Delivery) => {
  const start = performance.now();
  const status = await fetch(url, { method: 'POST', headers, body }).then(
    (response) => response.text().then(() => response.status),
    () => 0,
  );
  process.send?.({ status, ms: performance.now() - start } satisfies Answer);
});

// The first request also loads the HTTP client.
await fetch(process.argv[2]);
process.send?.('ready');
