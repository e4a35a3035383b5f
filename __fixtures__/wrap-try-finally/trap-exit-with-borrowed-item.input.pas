{ On the path that leaves early, the list holds someone else's object. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

procedure Subject;
var L: TObjectList; begin L := TObjectList.Create; if Flag(0) then begin L.Add(SharedRes); Step('y'); Exit; end; Step('x'); L.Free; end;

begin
  Run('Subject', Subject);
end.
