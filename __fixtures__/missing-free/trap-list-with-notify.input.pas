{ The list frees its items in Notify. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var G: TRes;
type TL = class(TList) procedure Notify(P: Pointer; A: TListNotification); override; end;
procedure TL.Notify(P: Pointer; A: TListNotification); begin if A = lnDeleted then TObject(P).Free; end;
procedure Subject; var L: TL; begin L := TL.Create; L.Add(SharedRes); Step('x'); end;

begin
  Run('Subject', Subject);
end.
