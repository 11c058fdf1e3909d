-- The debugger's small windows: one for the state, and one for a question and its answer.
local program = require('asciilaser.program')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.windows')

---@alias asciilaser.WindowName 'state'|'why'
---@alias asciilaser.Line [string, string?][] Pieces of text, each perhaps with a highlight group.

---@type table<asciilaser.WindowName, integer>
local buffers = {}

---@param name asciilaser.WindowName
---@return integer? win
function M.find(name)
  return buffers[name] and vim.fn.win_findbuf(buffers[name])[1]
end

---@param win integer
---@return boolean
function M.is_one(win)
  return win == M.find('state') or win == M.find('why')
end

---@return integer? win nvim-dap's console.
function M.console()
  return vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(win)
    return vim.bo[vim.api.nvim_win_get_buf(win)].filetype == 'dap-repl'
  end)
end

---@param buf integer
---@return integer? win One that shows this file, or else the first that shows any.
function M.for_file(buf)
  local win = vim.fn.bufwinid(buf)
  return win ~= -1 and win
    or vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(each)
      return vim.bo[vim.api.nvim_win_get_buf(each)].buftype == ''
    end)
end

---@param name asciilaser.WindowName
function M.close(name)
  local buf = buffers[name]
  buffers[name] = nil
  if buf and vim.api.nvim_buf_is_valid(buf) then
    if vim.api.nvim_get_current_buf() == buf then
      program.leave_output()
    end
    vim.api.nvim_buf_delete(buf, { force = true })
  end
end

---@type integer? The window in which the user has just asked to quit.
local quitting_from

vim.api.nvim_create_autocmd('QuitPre', {
  group = vim.api.nvim_create_augroup('asciilaser.windows', {}),
  callback = function()
    quitting_from = vim.api.nvim_get_current_win()
    vim.api.nvim_create_autocmd('SafeState', {
      once = true,
      callback = function()
        quitting_from = nil
      end,
    })
  end,
})

function M.close_all()
  -- nvim-dap ends its sessions on the way out, and Neovim gives up quitting if that window goes.
  if not (quitting_from and M.is_one(quitting_from)) then
    M.close('why')
    M.close('state')
  end
end

---@class asciilaser.WindowOptions
---@field owner integer The board.
---@field title string
---@field place vim.api.keyset.win_config
---@field keys table<string, fun()>

---Open an empty window in place of the last of that name. The focus stays where it is.
---@param name asciilaser.WindowName
---@param options asciilaser.WindowOptions
---@return integer win, integer buf
function M.open(name, options)
  M.close(name)
  local buf = vim.api.nvim_create_buf(false, true)
  buffers[name] = buf
  program.set_owner(buf, options.owner)
  local win = vim.api.nvim_open_win(buf, false, options.place)
  for option, value in pairs({
    number = false,
    relativenumber = false,
    signcolumn = 'no',
    foldcolumn = '0',
    list = false,
    wrap = false,
    virtualedit = 'none',
    winfixheight = true,
    fillchars = 'eob: ',
    statusline = ' ' .. options.title .. '%<',
  }) do
    vim.wo[win][0][option] = value
  end
  vim.bo[buf].bufhidden, vim.bo[buf].filetype = 'wipe', 'asciilaser-' .. name
  for key, action in pairs(options.keys) do
    vim.keymap.set('n', key, action, { buffer = buf, nowait = true })
  end
  vim.keymap.set('n', 'q', function()
    M.close(name)
  end, { buffer = buf, nowait = true })
  return win, buf
end

---@param name asciilaser.WindowName
---@param lines asciilaser.Line[]
function M.write(name, lines)
  local buf, texts, marks = buffers[name], {}, {}
  for row, line in ipairs(lines) do
    texts[row] = ''
    for _, piece in ipairs(line) do
      local start = #texts[row]
      texts[row] = texts[row] .. piece[1]:gsub('\n', ' ')
      table.insert(marks, { row - 1, start, { end_col = #texts[row], hl_group = piece[2] } })
    end
  end
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, texts)
  vim.bo[buf].modifiable = false
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  for _, mark in ipairs(marks) do
    vim.api.nvim_buf_set_extmark(buf, namespace, unpack(mark))
  end
end

---Enter a new window for a question, under the board.
---@param owner integer
---@param title string
---@param keys table<string, fun()>
---@return integer buf
function M.enter_why(owner, title, keys)
  local place = { split = 'below', win = M.for_file(owner) or -1, height = 1 }
  local win, buf = M.open('why', { owner = owner, title = title, place = place, keys = keys })
  vim.cmd.stopinsert() -- The console may just have taken input.
  vim.api.nvim_set_current_win(win)
  return buf
end

---Write that window, and give it the height that it needs, within reason.
---@param lines asciilaser.Line[]
function M.write_why(lines)
  M.write('why', lines)
  local win, state = assert(M.find('why')), M.find('state')
  local state_height = state and vim.api.nvim_win_get_height(state)
  local height = math.min(#lines, math.max(3, math.floor(vim.o.lines / 4)))
  vim.api.nvim_win_set_height(win, height + (vim.wo[win].winbar == '' and 0 or 1))
  if state then -- Neovim takes the rows from the window below, but the board should give them.
    local taken = state_height - vim.api.nvim_win_get_height(state)
    vim.fn.win_move_statusline(win, -taken)
    vim.fn.win_move_statusline(vim.fn.win_getid(vim.fn.win_id2win(win) - 1), -taken)
  end
end

return M
