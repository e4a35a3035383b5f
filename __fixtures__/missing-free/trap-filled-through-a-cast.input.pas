{ The list gets someone else's object through a cast. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

procedure Subject;
var L: TObject; begin L := TObjectList.Create; (L as TObjectList).Add(SharedRes); Step('x'); end;

begin
  Run('Subject', Subject);
end.
