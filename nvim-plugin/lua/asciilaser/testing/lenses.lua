-- The lenses of a test.
--
-- The server moves its own to the first row, for editors that draw a lens above its row.
local M = {}

local MARKS = {
  passed = { '✓', 'DiagnosticOk' },
  failed = { '✗', 'DiagnosticError' },
  undecided = { '?', 'DiagnosticWarn' },
}

---@param test asciilaser.Test
---@param uri string The program's.
---@return asciilaser.Lens[]
function M.of(test, uri)
  local function lens(title, action, command, group)
    local arguments = { { uri = uri, test = test.name } }
    return {
      title = title,
      group = group,
      choice = ('%s %s'):format(action, test.name),
      command = { title = title, command = command, arguments = arguments },
    }
  end
  local mark, group = unpack(MARKS[test.verdict])
  local verdict = test.isMalformed and 'malformed'
    or (test.isSample and test.verdict == 'passed' and 'sample')
    or test.verdict
  -- A call is its own name, and stands on the same row.
  local name = test.call and '' or test.name .. ': '
  local title = ('%s %s%s%s'):format(mark, name, verdict, test.isSelected and ' (selected)' or '')
  -- By default Neovim shows only a sign for a diagnostic.
  if test.verdict == 'failed' then
    title = ('%s · %s'):format(title, test.message:match('[^\n]*'))
  end
  local repair = test.isRepairable and lens('Find a repair', 'Find a repair for', 'al.findRepair')
    or nil
  if test.isMalformed then
    return { lens(title, 'Show the mistake in', 'al.runTest', group), repair }
  end
  local lenses = {
    lens(title, 'Select', 'al.selectTest', group),
    lens('Run', 'Run', 'al.runTest'),
    lens('Debug', 'Debug', 'al.debugTest'),
  }
  if test.wrongByte then
    local why = lens('Why?', 'Trace the first wrong byte of', 'al.why')
    why.command.arguments[1].byte = test.wrongByte
    table.insert(lenses, why)
  end
  return vim.list_extend(lenses, { repair })
end

return M
