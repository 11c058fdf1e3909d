-- Runs one case inside Neovim's main loop, so that keys, modes and redraws are the real ones.
local M = {}

---Let Neovim work until `condition` gives a value.
function M.await(what, condition)
  local case, deadline = coroutine.running(), vim.uv.now() + 60000
  repeat
    vim.defer_fn(function()
      coroutine.resume(case)
    end, 5)
    coroutine.yield()
    local value = condition()
    if value then
      return value
    end
  until vim.uv.now() > deadline
  error(('timed out waiting for %s\n%s'):format(what, table.concat(M.screen(), '\n')), 2)
end

function M.equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(('expected %s\nbut got %s'):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

---Type keys, and wait until Neovim has taken them all.
function M.type(keys)
  vim.g.typed = false
  vim.api.nvim_input(keys .. '<Cmd>let g:typed = v:true<CR>')
  M.await(keys, function()
    return vim.g.typed
  end)
end

function M.lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, false)
end

function M.edit(lines, name)
  name = name or 'board.al'
  vim.fn.writefile(lines, name)
  vim.cmd.edit({ args = { './' .. name }, magic = { file = false } })
  return vim.api.nvim_get_current_buf()
end

---Edit a board and wait for the server.
function M.open(lines, name)
  local buf = M.edit(lines, name)
  M.await('the server', function()
    return vim.lsp.inlay_hint.is_enabled({ bufnr = buf })
  end)
  return buf
end

---The rows of the current window as they are drawn, without the sign column.
function M.screen()
  vim.cmd.redraw()
  local win = vim.fn.getwininfo(vim.api.nvim_get_current_win())[1]
  local rows = {}
  for row = win.winrow, win.winrow + win.botline - win.topline do
    local text = ''
    for column = win.wincol + win.textoff, win.wincol + win.width - 1 do
      text = text .. vim.fn.screenstring(row, column)
    end
    table.insert(rows, (text:gsub(' +$', '')))
  end
  return rows
end

function M.await_text(text)
  M.await(text, function()
    return table.concat(M.screen(), '\n'):find(text, 1, true)
  end)
end

---Wait for a line in the terminal of a run.
function M.await_output(line)
  M.await(line, function()
    return vim.bo.buftype == 'terminal' and vim.list_contains(M.lines(), line)
  end)
end

---Give this answer to every prompt for a text.
function M.answer(text)
  vim.ui.input = function(_, on_answer)
    on_answer(text)
  end
end

---Take this entry of every list.
function M.choose(label)
  vim.ui.select = function(items, options, on_choice)
    on_choice(assert(vim.iter(items):find(function(item)
      return options.format_item(item) == label
    end)))
  end
end

---The command line, where modes and messages appear.
function M.last_line()
  local text = ''
  for column = 1, vim.o.columns do
    text = text .. vim.fn.screenstring(vim.o.lines, column)
  end
  return vim.trim(text)
end

function M.await_line(text)
  M.await(text, function()
    return M.last_line():find(text, 1, true)
  end)
end

---Whether a cell of the screen, from 1 and after the sign column, has a group's colours.
function M.looks_like(group, row, column)
  vim.cmd.redraw()
  local offset = vim.fn.getwininfo(vim.api.nvim_get_current_win())[1].textoff
  local drawn = vim.api.nvim__inspect_cell(1, row - 1, offset + column - 1)[2]
  local wanted = vim.api.nvim_get_hl(0, { name = group, link = false })
  assert(wanted.fg or wanted.bg, group .. ' has no colour')
  return (not wanted.fg or drawn.foreground == wanted.fg)
    and (not wanted.bg or drawn.background == wanted.bg)
end

function M.await_look(group, row, column)
  M.await(('%s at %d:%d'):format(group, row, column), function()
    return M.looks_like(group, row, column)
  end)
end

---@type string[] What the user has been told.
M.messages = {}

function M.await_message(text)
  M.await(text, function()
    return table.concat(M.messages, '\n'):find(text, 1, true)
  end)
end

function M.run(file, name)
  vim.notify = function(message)
    table.insert(M.messages, message)
  end
  vim.api.nvim__inspect_cell(1, 0, 0) -- The first call resets the colours of the screen.
  vim.schedule(coroutine.wrap(function()
    local passed, failure = xpcall(function()
      require(file)[name]()
      M.equal(vim.v.errmsg, '')
    end, debug.traceback)
    io.stdout:write(passed and 'ok' or failure)
    vim.cmd('qall!')
  end))
end

return M
