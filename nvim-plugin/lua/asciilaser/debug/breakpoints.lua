-- Breakpoints on cells. nvim-dap's own belong to whole lines, so these are kept as extmarks.
local notify = require('asciilaser.notify')
local place = require('asciilaser.debug.place')
local relocation = require('asciilaser.debug.relocation')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.breakpoints')
local group = vim.api.nvim_create_augroup('asciilaser.breakpoints', {})

---@class asciilaser.Breakpoint
---@field id? integer Its extmark.
---@field row integer
---@field byte integer
---@field symbol string What the cell held when it was last seen.
---@field condition? string
---@field hitCondition? string
---@field logMessage? string
---@field rejected? boolean

---@type table<integer, table<integer, asciilaser.Breakpoint>> By buffer, then by extmark.
local known = vim.defaulttable(function()
  return {}
end)

---@type table<integer, string[]> By buffer, the text in which its breakpoints were last seen.
local seen_in = {}

local FIELDS = { hits = 'hitCondition', log = 'logMessage' }

---@param buf integer
---@param row integer
---@return string
local function line_at(buf, row)
  return vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ''
end

---@param buf integer
---@param point asciilaser.Breakpoint
local function draw(buf, point)
  local line, first = line_at(buf, point.row), point.byte + 1
  point.symbol = line:sub(first, first + vim.str_utf_end(line, first))
  local is_conditional = point.condition or point.hitCondition
  point.id = vim.api.nvim_buf_set_extmark(buf, namespace, point.row, point.byte, {
    id = point.id,
    end_col = point.byte + #point.symbol,
    -- The mark grows around an edit at either side, so that retyping the cell keeps it.
    right_gravity = false,
    end_right_gravity = true,
    hl_group = point.rejected and 'AlBreakpointRejected' or 'AlBreakpoint',
    sign_text = point.logMessage and '≡' or is_conditional and '◇' or '◆',
    sign_hl_group = point.rejected and 'Comment' or 'DiagnosticError',
  })
  known[buf][point.id] = point
end

---@param buf integer
---@param point asciilaser.Breakpoint
local function remove(buf, point)
  known[buf][point.id] = nil
  vim.api.nvim_buf_del_extmark(buf, namespace, point.id)
end

---@param buf integer
---@param mark vim.api.keyset.get_extmark_item
---@param text string
---@param is_plain boolean Whether `text` is no pattern.
---@return integer? row, integer? byte Where the text first comes under the mark.
local function find_under(buf, mark, text, is_plain)
  local _, first_row, byte, details = unpack(mark)
  for row = first_row, details.end_row do
    local covered = line_at(buf, row):sub(1, row == details.end_row and details.end_col or -1)
    local found = covered:find(text, row == first_row and byte + 1 or 1, is_plain)
    if found then
      return row, found - 1
    end
  end
end

---Shrink each mark back to one cell after an edit, and drop those whose cell was emptied.
---@param buf integer
---@return asciilaser.Breakpoint[]
local function sync_marks(buf)
  local points = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buf, namespace, 0, -1, { details = true })) do
    local point = known[buf][mark[1]]
    -- An inserted row or column may have put a stretch of wire under the mark too.
    local row, byte = find_under(buf, mark, point.symbol, true)
    if not row then
      row, byte = find_under(buf, mark, '%S', false)
    end
    if row then
      point.row, point.byte = row, byte
      draw(buf, point)
      table.insert(points, point)
    else
      remove(buf, point)
    end
  end
  seen_in[buf] = #points > 0 and vim.api.nvim_buf_get_lines(buf, 0, -1, false) or nil
  return points
end

---Put the marks back after the file was read again.
---@param buf integer
local function restore_marks(buf)
  local points, old = known[buf], seen_in[buf]
  local new = vim.api.nvim_buf_get_lines(buf, 0, -1, false)
  M.clear(buf)
  for _, point in pairs(points) do
    point.id = nil
    point.row, point.byte = relocation.find(old, new, point.row, point.byte)
    if point.row then
      draw(buf, point)
    end
  end
  sync_marks(buf)
end

---@param buf integer
local function follow_edits(buf)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  vim.api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI', 'BufReadPost' }, {
    group = group,
    buffer = buf,
    callback = function(event)
      (event.event == 'BufReadPost' and restore_marks or sync_marks)(buf)
    end,
  })
end

---@return integer[]
function M.buffers()
  return vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.tbl_keys(known))
end

---@param buf integer
function M.clear(buf)
  known[buf] = nil
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---@param setting? string A condition, `hits …` or `log …`. With one, a breakpoint that is there
---stays, and keeps its other settings.
function M.toggle_at_cursor(setting)
  local buf, row, byte = vim.api.nvim_get_current_buf(), vim.fn.line('.') - 1, vim.fn.col('.') - 1
  local point = vim.iter(sync_marks(buf)):find(function(each)
    return each.row == row and each.byte == byte
  end)
  if point and not setting then
    return remove(buf, point)
  elseif not line_at(buf, row):find('^%S', byte + 1) then
    return notify.warn('This cell is empty.')
  end
  point = point or { row = row, byte = byte }
  local word, rest = (setting or ''):match('^(%a*)%s*(.*)')
  if FIELDS[word] then
    point[FIELDS[word]] = rest ~= '' and rest or nil
  else
    point.condition = setting
  end
  point.rejected = nil
  draw(buf, point)
  sync_marks(buf)
  follow_edits(buf)
end

---@param buf integer
---@return table arguments Of `al/setCellBreakpoints`.
---@return fun(reports: { verified: boolean, message?: string }[]) show_answer
function M.request(buf)
  local points = sync_marks(buf)
  local wanted = vim.tbl_map(function(point)
    return {
      line = point.row + 1,
      column = place.at(buf, point.row, point.byte, 'utf-8').column,
      condition = point.condition,
      hitCondition = point.hitCondition,
      logMessage = point.logMessage,
    }
  end, points)

  local function show_answer(reports)
    for index, point in ipairs(points) do
      local report = reports[index]
      if not report.verified and not point.rejected then
        notify.warn(('Breakpoint on line %d: %s'):format(point.row + 1, report.message))
      end
      point.rejected = not report.verified
    end
    if vim.api.nvim_buf_is_loaded(buf) then
      sync_marks(buf)
    end
  end
  return { source = { path = vim.api.nvim_buf_get_name(buf) }, breakpoints = wanted }, show_answer
end

return M
