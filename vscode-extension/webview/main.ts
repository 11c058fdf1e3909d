import { listen, save } from './messaging';
import { buildPage } from './page';
import { View } from './view';

buildPage();
const view = new View();

listen((message) => {
  if (message.type === 'layout') {
    save({ uri: message.uri });
    view.showLayout(message.uri, message.layout);
  } else if (message.type === 'unavailable') view.showUnavailable(message.message);
  else if (message.type === 'feed') view.given.showFeed(message.feed);
  else if (message.type === 'debugging') view.showDebugging(message.debugging);
  else if (message.type === 'origin') view.showOrigin(message.path);
  else if (message.type === 'breakpoints') view.showBreakpoints(message.cells);
  else if (message.type === 'run') view.run(message.to);
  else if (message.type === 'stop') view.stop();
  else if (message.type === 'goTo') view.goTo(message.tick);
  else if (message.type === 'export') view.exportPicture(message.kind);
});
