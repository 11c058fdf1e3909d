-- Running tests: failures go to the quickfix list, and coverage on the board.
local notify = require('asciilaser.notify')
local ranges = require('asciilaser.lsp.ranges')
local requests = require('asciilaser.testing.requests')

local M = {}

local TITLE = 'AlTest'
local namespace = vim.api.nvim_create_namespace('asciilaser.coverage')

---@param buf integer
---@param tests asciilaser.Test[]
---@param client vim.lsp.Client
---@return table[] items
local function failures(buf, tests, client)
  local items = {}
  local function add(uri, range, kind, text)
    local location = { uri = uri, range = range }
    local item = vim.lsp.util.locations_to_items({ location }, client.offset_encoding)[1]
    item.type, item.text, item.end_lnum, item.end_col = kind, text, nil, nil
    table.insert(items, item)
  end
  for _, test in ipairs(tests) do
    if test.verdict ~= 'passed' then
      local kind = test.verdict == 'failed' and 'E' or 'W'
      add(test.uri, test.range, kind, ('%s: %s'):format(test.name, test.message))
      for _, place in ipairs(test.related) do
        add(vim.uri_from_bufnr(buf), place.range, 'N', place.message)
      end
    end
  end
  return items
end

---Another command's list stays in the history, and in sight if no test fails.
---@param items table[]
local function show_in_quickfix(items)
  local is_ours = vim.fn.getqflist({ title = true }).title == TITLE
  if is_ours or #items > 0 then
    vim.fn.setqflist({}, is_ours and 'r' or ' ', { title = TITLE, items = items })
    local win = vim.api.nvim_get_current_win()
    vim.cmd(#items > 0 and 'botright copen ' .. math.min(#items + 1, 10) or 'cclose')
    if vim.api.nvim_win_is_valid(win) then
      vim.api.nvim_set_current_win(win)
    end
  end
end

---@param tests asciilaser.Test[]
---@return string
local function summary(tests)
  local parts = {}
  for _, verdict in ipairs({ 'failed', 'undecided', 'passed' }) do
    local count = #vim.tbl_filter(function(test)
      return test.verdict == verdict
    end, tests)
    parts[#parts + 1] = count > 0 and ('%d %s'):format(count, verdict) or nil
  end
  return table.concat(parts, ', ') .. '.'
end

---@param buf integer
function M.hide_coverage(buf)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---@param buf integer
---@param coverage { reached: lsp.Range[], missed: lsp.Range[] }
---@param client vim.lsp.Client
---@return string summary
local function show_coverage(buf, coverage, client)
  M.hide_coverage(buf)
  for group, cells in pairs({ AlReached = coverage.reached, AlMissed = coverage.missed }) do
    for _, range in ipairs(cells) do
      ranges.highlight(buf, namespace, range, client, group)
    end
  end
  vim.api.nvim_buf_attach(buf, false, {
    on_lines = function()
      M.hide_coverage(buf)
      return true -- Detaches.
    end,
  })
  local reached = #coverage.reached
  return ('Reached %d of %d cells.'):format(reached, reached + #coverage.missed)
end

---@param buf integer
---@param name? string Without it, all the tests run.
---@param with_coverage? boolean
function M.run(buf, name, with_coverage)
  local uri, changedtick = vim.uri_from_bufnr(buf), vim.b[buf].changedtick
  local params = { uri = uri, tests = name and { name }, coverage = with_coverage }
  notify.echo('Running tests…')
  requests.send(buf, 'al/runTests', params, function(result, client)
    if not vim.api.nvim_buf_is_loaded(buf) then
      return
    end
    show_in_quickfix(failures(buf, result.tests, client))
    if #result.tests == 0 then
      return notify.echo('This program has no tests. :AlAddSample adds one.')
    end
    local message = summary(result.tests)
    if result.coverage and vim.b[buf].changedtick == changedtick then
      message = message .. ' ' .. show_coverage(buf, result.coverage, client)
    end
    notify.echo(message)
  end)
end

return M
