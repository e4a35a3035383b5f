{ Dispose does not take nil, and a try for each would be a thicket. }
program Example;

uses
  SysUtils, Rig;

procedure Three;
var
  First, Second, Third: PInteger;
begin
  New(First);
  New(Second);
  New(Third);
  Step('work');
  Dispose(First);
  Dispose(Second);
  Dispose(Third);
end;

begin
  Run('Three', Three);
end.
