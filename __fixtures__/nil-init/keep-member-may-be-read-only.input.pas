{ A fix would have to set Writer.Driver to nil, and nothing shows that it can be set. }
unit Example;

interface

uses
  SysUtils, Classes;

implementation

procedure Save(Stream: TStream; Root: TComponent; OwnsDriver: Boolean);
var
  Writer: TWriter;
begin
  Writer := nil;
  try
    Writer := TWriter.Create(Stream, 4096);
    Writer.WriteRootComponent(Root);
    if OwnsDriver then
      Writer.Driver.Free;
    FreeAndNil(Writer);
    Stream.Position := 0;
  finally
    if OwnsDriver and (Writer <> nil) then
      Writer.Driver.Free;
    Writer.Free;
  end;
end;

end.
