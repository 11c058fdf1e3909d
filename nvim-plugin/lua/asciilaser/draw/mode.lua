-- Draw mode's beginning, end and status.
--
-- To Neovim it is Normal mode, where diagnostics update and nothing completes or pairs brackets.
local Stroke = require('asciilaser.draw.stroke')
local cursor = require('asciilaser.draw.cursor')
local input = require('asciilaser.draw.input')
local pen = require('asciilaser.draw.pen')
local dot_repeat = require('asciilaser.draw.dot_repeat')
local notify = require('asciilaser.notify')
local requests = require('asciilaser.draw.requests')

local M = {}

local ARROWS = { right = '→', left = '←', up = '↑', down = '↓' }

---@type { stroke: asciilaser.Stroke, win: integer, group: integer, release: fun() }?
local active

---@param buf integer
---@param status? string
local function set_status(buf, status)
  if vim.b[buf].asciilaser_draw ~= status then
    vim.b[buf].asciilaser_draw = status
    vim.api.nvim_exec_autocmds('User', { pattern = 'AlDrawChanged', modeline = false })
    vim.cmd.redrawstatus({ bang = true })
  end
  vim.api.nvim_echo({ { status and ('-- %s --'):format(status) or '', 'ModeMsg' } }, false, {})
end

local function show()
  local stroke = assert(active).stroke
  local arrow = ARROWS[stroke.heading]
  vim.api.nvim_win_call(active.win, function()
    pen.show(stroke.cell, arrow)
  end)
  set_status(stroke.buf, 'DRAW ' .. arrow)
end

---End at once, without the keys that are still under way.
---@param failure? string
local function abandon(failure)
  if not active then
    return
  end
  local ended = active
  active = nil
  ended.stroke:abandon()
  ended.release()
  vim.api.nvim_del_augroup_by_id(ended.group)
  pen.hide(ended.stroke.buf)
  set_status(ended.stroke.buf, nil)
  if failure then
    notify.echo('Draw mode has ended. ' .. failure)
  end
end

local function leave()
  if active then
    active.stroke:flush()
    abandon()
  end
end

---@param stroke asciilaser.Stroke
---@return integer group
local function watch(stroke)
  local group = vim.api.nvim_create_augroup('asciilaser.draw', {})
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, buffer = stroke.buf, callback = callback })
  end
  on({ 'BufLeave', 'WinLeave', 'InsertEnter', 'FileType' }, leave)
  on('BufUnload', function()
    abandon()
  end)
  on('LspDetach', function(event)
    if event.data.client_id == stroke.client.id then
      abandon(requests.SERVER_STOPPED)
    end
  end)
  return group
end

---Draw an earlier stroke's keys from the cursor.
---@param heading string
---@param keys string[]
local function replay(heading, keys)
  local client = requests.client()
  if not client then
    return
  end
  local stroke
  stroke = Stroke.new({
    client = client,
    buf = vim.api.nvim_get_current_buf(),
    cell = cursor.cell(),
    heading = heading,
    on_move = function()
      cursor.put(stroke.cell)
    end,
    on_failure = notify.echo,
  })
  stroke:press(keys)
  stroke:flush()
  stroke:abandon()
end

---@param heading string
function M.start(heading)
  leave()
  local client = requests.client()
  if not client then
    return input.discard_typeahead()
  end
  -- Now, since the mode may end in an autocommand, which cannot change what `.` does.
  local pressed = {}
  dot_repeat.remember(function()
    replay(heading, pressed)
  end)
  local stroke = Stroke.new({
    client = client,
    buf = vim.api.nvim_get_current_buf(),
    cell = cursor.cell(),
    heading = heading,
    on_move = show,
    on_failure = abandon,
  })
  local release = input.capture(stroke.buf, {
    press = function(keys)
      vim.list_extend(pressed, keys)
      stroke:press(keys)
    end,
    flush = function()
      stroke:flush()
    end,
    complete = function()
      require('asciilaser.draw.completion').complete(stroke)
    end,
    leave = leave,
  })
  local win = vim.api.nvim_get_current_win()
  active = { stroke = stroke, win = win, group = watch(stroke), release = release }
  show()
end

return M
