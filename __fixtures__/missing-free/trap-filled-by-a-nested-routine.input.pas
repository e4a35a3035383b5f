{ A nested routine puts someone else's object in the list. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

procedure Subject;
var L: TObjectList;
  procedure Collect(R: TRes); begin L.Add(R); end;
begin L := TObjectList.Create; Collect(SharedRes); Step(IntToStr(L.Count)); end;

begin
  Run('Subject', Subject);
end.
