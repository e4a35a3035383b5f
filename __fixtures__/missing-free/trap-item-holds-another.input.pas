{ A new item holds someone else's object. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TOwn = class
  FItem: TRes;
  destructor Destroy; override;
  procedure Work;
end;
destructor TOwn.Destroy; begin FItem.Free; inherited; end;
procedure TOwn.Work; begin FItem.Work; end;
type TW = class(TOwn) constructor Create(R: TRes); end;
constructor TW.Create(R: TRes); begin FItem := R; end;
procedure Subject; var L: TObjectList; begin L := TObjectList.Create; L.Add(TW.Create(SharedRes)); Step('x'); end;

begin
  Run('Subject', Subject);
end.
