import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { readBundlesFrom } from '../../host/browser/libraries';
import { serve } from '../server';

// The first message brings the port for other bundles. The protocol starts with the second.
self.addEventListener(
  'message',
  ({ ports: [port] }) => {
    readBundlesFrom(port);
    serve((options) =>
      createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
    );
  },
  { once: true },
);
