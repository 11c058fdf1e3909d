import { listen, save } from './messaging';
import { View } from './view';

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
});
